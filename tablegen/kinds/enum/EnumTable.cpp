#include "kinds/enum/EnumTable.h"

namespace espalier {

Error EnumTable::planValues(const PlanOptions &Planning, Progress &Status) {
  if (Options.Schema.Ops.Find || Options.Schema.Ops.Each)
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
    Id = asSize(ordinalOf(Aliases->reader()->entry(Id - Count)));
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

UserTable::Glue EnumTable::glue() const {
  Glue Result;
  if (Options.Schema.Ops.Each)
    Result.Code.add("enum.next");
  if (Options.Schema.Ops.Flags)
    Result.Code.add("enum.flags");
  return Result;
}

} // namespace espalier
