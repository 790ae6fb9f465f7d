// What a map exports beside the functions of its keys.
#include "kinds/map/MapTable.h"

#include "kinds/Rows.h"
#include "kinds/keys/KeyForm.h"
#include "support/Identifiers.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

Parameters followedBy(Parameters Leading, const Parameter &Last) {
  Leading.push_back(Last);
  return Leading;
}

std::string callById(const Column &Read) { return joinedName(Read.Name, "at") + "(id"; }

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
  Planned.addReader(Api, {"at", {{SizeType, "id"}}, "", "row `id`"});
  const Parameter Filled{Planned.type(Api).reference(), "value"};
  const std::string Finding =
      "const size_t id = " + Api.qualifier() + "find(" + argumentsOf(Key) + ");\n";
  const std::string Reader = Api.prefixInC() + joinedName(Source.Name, "at");
  const CForm InC{.Body = Finding + "if (id != " + Api.qualifier() + "npos)\n  *value = " + Reader +
                          "(id);\nreturn id != " + Api.qualifier() + "npos;"};
  Api.add({.Comment = "Reads only `" + Source.Name + "`; false if there is no such key.",
           .Result = BoolType,
           .Name = "lookup_" + Source.Name,
           .Takes = followedBy(Key, Filled),
           .Body = "const size_t id = find(" + argumentsOf(Key) + ");\nif (id != npos)\n  " +
                   readInto("value", Planned, callById(Source), Api) + "\nreturn id != npos;",
           .InC = !Source.isCopied() && hasTypeInC(Source, Api) ? std::optional(InC) : std::nullopt,
           .Where = Source.Where});
  if (Source.isCopied())
    Api.add({.Defined = Function::Place::OnlyC,
             .Result = SizeType,
             .Name = "lookup_" + Source.Name,
             .Takes = Planned.withOwnBuffer(Key),
             .Body = "",
             .InC = CForm{.Comment = "Copies only `" + Source.Name + "` to `out`, as " +
                                     joinedName(Api.prefixInC() + Source.Name, "at") +
                                     " does; npos if there is no such key.",
                          .Body = Finding + "return " + Api.qualifier() +
                                  joinedName(Source.Name, "at") + "(id, out, capacity);"}});
  Api.add(asOptional("lookup_" + Source.Name, Key, Filled, Source.Where));
  if (Source.Reverse)
    Planned.addFinder(Api);
}

/// The rows of a key have consecutive ids.
void addRowsOfKey(const Table &Keys, bool HasRowInC, Interface &Api) {
  const KeyForm Form(Keys);
  const std::string Key = Form.runtimeArgument();
  Api.add({.Defined = Function::Place::Detail,
           .Result = SizeType,
           .Name = "find_rows",
           .Takes = followedBy(Form.Takes, {SizeType.reference(), "rows"}),
           .Body = Form.joining() + (Keys.hasTextKeys()
                                         ? "return table().find_all(" + Key + ", rows);"
                                         : "rows = table().count(" + Key +
                                               ");\nreturn table().find(" + Key + ");")});
  const auto Loop = [&](StringRef Scope, StringRef Row, StringRef Reading, StringRef Visiting) {
    return formatv("size_t rows = 0;\nfor (size_t id = {0}detail::find_rows({1}, rows); rows != 0; "
                   "--rows) {{\n  {2} row;\n  if (!{3})\n    break;\n"
                   "  if ({4} == ::espalier::v1::stop)\n    break;\n}",
                   Scope, argumentsOf(Form.Takes), Row, Reading, Visiting)
        .str();
  };
  const std::string Runtime = Api.Style.hasOwnRuntime() ? Api.qualifier() : "";
  const CForm InC{.Body = Loop(Api.qualifier(), Api.prefixInC() + "Row",
                               Api.prefixInC() + "read_row(id++, &row)",
                               Runtime + "espalier::v1::call_visitor(visit, &row)")};
  Api.addWithView(
      {.Comment = "Calls `visit(const Row &)` on the rows of `key`, in the order of the input.",
       .Defined = Function::Place::Header,
       .TemplateParameters = OverVisitor,
       .Name = "for_each_row",
       .Takes = followedBy(Form.Takes,
                           {ApiType::visitor({ApiType::declared("Row").reference()}), "visit"}),
       .Body = Loop("", "Row", "read_row(id++, row)",
                    "espalier::v1::call_visitor(visit, static_cast<const Row &>(row))"),
       .InC = HasRowInC ? std::optional(InC) : std::nullopt});
}

void addRowFunctions(const PlannedColumns &Columns, const TableSchema &Schema,
                     const Parameters &Key, Interface &Api) {
  const std::string Prefix = Api.prefixInC();
  std::string Reads, ReadsInC;
  for (const PlannedColumn &Planned : Columns) {
    Reads += "\n" + readInto("row." + Planned.Source.Name, Planned, callById(Planned.Source), Api);
    if (hasTypeInC(Planned.Source, Api))
      ReadsInC += "\n" + readInto("row->" + memberNameInC(Planned.Source.Name), Planned,
                                  Prefix + callById(Planned.Source), Api);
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
    Api.add(
        {.Comment =
             "Calls `visit(" + declarationsOf(Key) + ", const Row &row)` on every row, by id.",
         .Defined = Function::Place::Header,
         .TemplateParameters = OverVisitor,
         .Name = "for_each_row",
         .Takes = {{ApiType::visitor(), "visit"}},
         .Body = formatv(
             "size_t id = 0;\nfor_each([&]({0}) {{\n  Row row;\n  if (!read_row(id++, row))\n    "
             "return ::espalier::v1::stop;\n"
             "  return espalier::v1::call_visitor(visit, {1}, static_cast<const Row &>(row));\n});",
             declarationsOf(Key), argumentsOf(Key))});
}

} // namespace

void MapTable::describe(Interface &Api) const {
  KeyTable::describe(Api);
  if (!Source->Schema.Ops.Lookup)
    return;
  const Parameters Key = KeyForm(*Source).Takes;
  addRowFunctions(Columns, Source->Schema, Key, Api);
  const bool HasRowInC = llvm::any_of(
      Columns, [&](const PlannedColumn &Planned) { return hasTypeInC(Planned.Source, Api); });
  if (!HasRowInC && !Columns.empty())
    Api.LackInC = whyNotInC(Columns.begin()->Source);
  if (Source->Schema.keepsRepeats())
    addRowsOfKey(*Source, HasRowInC, Api);
  for (const PlannedColumn &Planned : Columns)
    addColumn(Planned, Key, Api);
  Api.Types.emplace_back(rowOf(Columns, Api));
}

} // namespace espalier
