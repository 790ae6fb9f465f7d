// What a map exports beside the functions of its keys.
#include "kinds/map/MapTable.h"

#include "kinds/keys/KeyForm.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

Parameters followedBy(Parameters Leading, const Parameter &Last) {
  Leading.push_back(Last);
  return Leading;
}

/// The statement that reads a column of row `id` into Target.
std::string readInto(const std::string &Target, const Column &Read,
                     const std::string &Prefix = "") {
  if (Read.Declared == Type::Text)
    return formatv("{0}.length = {1}{2}_at(id, {0}.text, sizeof {0}.text);", Target, Prefix,
                   Read.Name);
  return formatv("{0} = {1}{2}_at(id);", Target, Prefix, Read.Name);
}

/// For hosted callers, the function Name that fills in Filled as one that returns it.
Function asOptional(const std::string &Name, const Parameters &Key, const Parameter &Filled,
                    const char *Where) {
  return {.Defined = Function::Place::Hosted,
          .Result = ApiType::scalar("std::optional<" + Filled.Type.Spelling + ">"),
          .Name = Name,
          .Takes = hosted(Key),
          .Body =
              formatv("{0} {1}{{};\nreturn {2}({3}, {1}) ? std::make_optional({1}) : std::nullopt;",
                      Filled.Type.Spelling, Filled.Name, Name, argumentsFromHosted(Key)),
          .Where = Where};
}

void addColumn(const PlannedColumn &Planned, const Parameters &Key, Interface &Api) {
  const Column &Source = Planned.Source;
  Planned.addReader(Api, {"_at", {{SizeType, "id"}}, "", "row `id`"});
  const Parameter Filled{Planned.type().reference(), "value"};
  Api.add({.Comment = "Reads only `" + Source.Name + "`; false if there is no such key.",
           .Result = BoolType,
           .Name = "lookup_" + Source.Name,
           .Takes = followedBy(Key, Filled),
           .Body = "const size_t id = find(" + argumentsOf(Key) + ");\nif (id != npos)\n  " +
                   readInto("value", Source) + "\nreturn id != npos;",
           .Where = Source.Where});
  Api.add(asOptional("lookup_" + Source.Name, Key, Filled, Source.Where));
  if (!Source.Reverse)
    return;
  const Parameter Value{Source.Declared == Type::Enum ? Planned.type() : ApiType::of(Source.Stored),
                        "value"};
  Api.addWithView(
      {.Comment = "The id of the row with this `" + Source.Name + "`, or npos.",
       .Result = SizeType,
       .Name = "find_by_" + Source.Name,
       .Takes = {Value},
       .Body = "return " + Planned.Values->Name + "().find(" + Value.runtimeArgument() + ");",
       .InC = CForm(),
       .Where = Source.Where});
}

StructType rowOf(const PlannedColumns &Columns) {
  StructType Row{.Name = "Row"};
  for (const PlannedColumn &Next : Columns) {
    Member &Added = Row.Members.emplace_back(Member{.Declared = {Next.type(), Next.Source.Name},
                                                    .IsInC = Next.Source.Declared != Type::Expr,
                                                    .Where = Next.Source.Where});
    if (Next.Source.Declared == Type::Text)
      Added.MaxLength = Next.Values->Source->maxLength();
  }
  return Row;
}

void addRowFunctions(const PlannedColumns &Columns, const TableSchema &Schema,
                     const Parameters &Key, Interface &Api) {
  const std::string Prefix = Api.prefixInC();
  std::string Reads, ReadsInC;
  for (const PlannedColumn &Next : Columns) {
    Reads += "\n" + readInto("row." + Next.Source.Name, Next.Source);
    if (Next.Source.Declared != Type::Expr)
      ReadsInC += "\n" + readInto("row->" + memberNameInC(Next.Source.Name), Next.Source, Prefix);
  }
  // C has no empty structs.
  const auto InC = [&](std::string Body) {
    return ReadsInC.empty() ? std::nullopt : std::optional(CForm{.Body = std::move(Body)});
  };
  const Parameter Row{ApiType::declared("Row").reference(), "row"};
  Api.add({.Comment = "Fills `row`; false if there is no such id.",
           .Result = BoolType,
           .Name = "read_row",
           .Takes = {{SizeType, "id"}, Row},
           .Body = "if (id >= size)\n  return false;" + (Reads.empty() ? "\nrow = {};" : Reads) +
                   "\nreturn true;",
           .InC = InC("if (id >= " + Api.qualifier() + "size)\n  return false;" + ReadsInC +
                      "\nreturn true;")});
  Api.add(
      {.Comment = Schema.isClosedWorld() ? "Fills `row` for `key`, which has to be in the table."
                                         : "Fills `row`; false if there is no such key.",
       .Result = BoolType,
       .Name = "lookup",
       .Takes = followedBy(Key, Row),
       .Body = "return read_row(find(" + argumentsOf(Key) + "), row);",
       .InC = InC(formatv("return {0}read_row({0}find({1}), row);", Prefix, argumentsOf(Key)))});
  Api.add(asOptional("lookup", Key, Row, nullptr));
  if (Schema.Ops.Each)
    Api.add({.Comment =
                 "Calls `visit(" + declarationsOf(Key) + ", const Row &row)` on every row, by id.",
             .Defined = Function::Place::Header,
             .TemplateParameters = {{ApiType::scalar("class"), "Visitor"}},
             .Name = "for_each_row",
             .Takes = {{ApiType::callback("Visitor &&"), "visit"}},
             .Body = formatv(
                 "size_t id = 0;\nfor_each([&]({0}) {{\n  Row row;\n  read_row(id++, row);\n"
                 "  visit({1}, static_cast<const Row &>(row));\n});",
                 declarationsOf(Key), argumentsOf(Key))});
}

} // namespace

void MapTable::describe(Interface &Api) const {
  KeyTable::describe(Api);
  if (!Source->Schema.Ops.Lookup)
    return;
  const Parameters Key = KeyForm(Source->Schema).Takes;
  addRowFunctions(Columns, Source->Schema, Key, Api);
  for (const PlannedColumn &Next : Columns)
    addColumn(Next, Key, Api);
  Api.Types.emplace_back(rowOf(Columns));
}

} // namespace espalier
