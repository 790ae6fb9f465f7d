#include "kinds/enum/EnumTable.h"

#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

using llvm::formatv;

Error EnumTable::planValues(const PlanOptions &Planning, Progress &Status) {
  if (Options.Schema.Ops.Find)
    if (Error Problem =
            addPart({"values", std::make_shared<Table>(Rows.Values)}, Planning, Status, Values))
      return Problem;
  if (!Options.Schema.Ops.Names)
    return Error::success();
  Table Places{{.Name = "ids",
                .Structure = DataStructure::Function,
                .Ops = {.Value = true},
                .KeyType = Rows.Values.Schema.KeyType}};
  for (const StringRef Value : Rows.Values.Entries)
    Places.Ranges.push_back({ordinalOf(Value), ordinalOf(Value), Places.Ranges.size()});
  Places.Default.Value = Places.Ranges.size();
  return addPart({"ids", std::make_shared<Table>(std::move(Places))}, Planning, Status, Ids);
}

Error EnumTable::plan(const PlanOptions &Asked, Progress &Status) {
  // It stands in for a switch, and is small beside one whichever method it has.
  PlanOptions Planning = Asked;
  Planning.Goal = Asked.Goal == OptimizeFor::Balanced ? OptimizeFor::Speed : Asked.Goal;
  Values = Ids = Aliases = nullptr;
  if (Error Problem = addMainPartAndSides(Planning.forPart(Planning.Method), Status, Sides))
    return Problem;
  const ArrayRef<StringRef> Rising = Rows.Values.Entries;
  if (!Rising.empty() && ordinalOf(Rising.back()) - ordinalOf(Rising[0]) >= Rising.size())
    if (Error Problem = planValues(Planning.forPart(), Status))
      return Problem;
  if (Rows.Aliased.empty())
    return Error::success();
  const TableSchema Schema{
      .Name = "aliases", .Structure = DataStructure::List, .Ops = {.Get = true}};
  return addPart({"aliases", std::make_shared<Table>(Table::ofIntegers(Schema, Rows.Aliased))},
                 Planning.forPart(), Status, Aliases);
}

std::string EnumTable::valueOf(size_t Id) const {
  if (const size_t Count = Rows.Values.Entries.size(); Id >= Count)
    Id = ordinalOf(Aliases->reader()->entry(Id - Count));
  return formatOrdinal(Values ? ordinalOf(Values->reader()->entry(Id))
                              : ordinalOf(Rows.Values.Entries[0]) + Id,
                       Rows.Values.Schema.KeyType);
}

void EnumTable::dump(raw_ostream &Out) const {
  const std::unique_ptr<Reader> Texts = Sides.Views->reader();
  for (size_t Id = 0; Id < Source->Entries.size(); ++Id)
    Out << shown(Texts->entry(Id)) << '\t' << valueOf(Id) << '\n';
}

std::optional<std::string> EnumTable::query(StringRef Given, Diagnostics &) const {
  const size_t Id = mainPart()->reader()->find(Given);
  return Id == Reader::NotFound ? std::nullopt : std::optional(valueOf(Id));
}

EnumSnapshot EnumTable::snapshot(const std::string &Type) const {
  EnumSnapshot Enum{Type};
  for (const DeclaredEnum::Enumerator &Item : Rows.Enum.Enumerators)
    Enum.Items.push_back({.Name = Item.Name.str(),
                          .Bits = Item.Value.Bits,
                          .IsNegative = !Item.Value.IsUnsigned && Item.Value.Bits >> 63,
                          .IsHidden = Item.IsHidden});
  return Enum;
}

void EnumTable::describe(Interface &Api) const {
  const std::string &Name = Options.FromEnum.Name;
  // In C, a function may have the name of a tag.
  const std::string Keyword = Rows.Enum.IsTag && Rows.Enum.IsC ? "enum " : "",
                    InC = Rows.Enum.IsC ? Keyword + Name : cppNameOf(Rows.Values.Schema.KeyType),
                    Type = Api.Style.IsC ? InC : Keyword + "::" + Name,
                    Count = std::to_string(Rows.Values.Entries.size());
  const std::string First = Rows.Values.Entries.empty()
                                ? "0"
                                : "uint64_t{" +
                                      std::to_string(flipSign(ordinalOf(Rows.Values.Entries[0]),
                                                              Rows.Values.Schema.KeyType)) +
                                      "U}";
  Api.HeaderNeeds.insert("api");
  if (!Rows.Header.empty())
    Api.Includes.push_back(Rows.Header);
  if (Rows.Enum.IsC)
    Api.IncludesInC = Api.Includes;
  if (Rows.Enum.IsC || !Api.Style.IsC)
    Api.CheckedEnum = snapshot(Type);
  if (Source->Schema.IgnoreCase)
    Api.Comment += "\nNames match whatever the case of their ASCII letters.";

  const Parameter Key{ApiType::of(espalier::Type::Text), "key", "length", Source->keyRoom()};
  if (Options.Schema.Ops.Find)
    Api.addWithView(
        {.Comment = "Sets `value` to the enumerator of this name; false if there is none.",
         .Result = BoolType,
         .Name = "parse",
         .Takes = {Key, {ApiType::users(Type).reference(), "value"}},
         .Body = formatv(
             "size_t id = table().find(key, length);\nif (id == npos)\n  return false;\n{0}"
             "value = static_cast<{1}>(static_cast<{2}>({3}));\nreturn true;",
             Aliases
                 ? formatv("if (id >= {0})\n  id = static_cast<size_t>(aliases().get(id - {0}));\n",
                           Count)
                       .str()
                 : "",
             Api.Style.IsC ? "decltype(value)" : Type, cppNameOf(Rows.Values.Schema.KeyType),
             Values ? "values().get(id)" : "id + " + First),
         .InC = CForm{
             .Body = formatv("{0} found{{};\nif (!{1}parse(key, length, found))\n  return false;\n"
                             "*value = static_cast<{2}>(found);\nreturn true;",
                             Type, Api.qualifier(), InC),
             .Takes = Parameters{Key, {ApiType::users(InC).reference(), "value"}}}});
  if (Options.Schema.Ops.Names)
    Api.add({.Comment = "The first name that `value` has, which lasts for ever; or nullptr.",
             .Result = ApiType::scalar("const char *"),
             .Name = "name_of",
             .Takes = {{ApiType::users(Type), "value"}},
             .Body = formatv("const uint64_t id = {0};\nreturn id < {1}U ? "
                             "{2}().view(static_cast<size_t>(id)).text : nullptr;",
                             Ids ? "ids().get(static_cast<uint64_t>(value))"
                                 : "static_cast<uint64_t>(value) - " + First,
                             Rows.Values.Entries.empty() ? "1" : Count, Sides.Views->Name)
                         .str(),
             .InC = CForm{.Body = formatv("return {0}name_of(static_cast<{1}>(value));",
                                          Api.qualifier(), Type),
                          .Takes = Parameters{{ApiType::users(InC), "value"}}}});
}

} // namespace espalier
