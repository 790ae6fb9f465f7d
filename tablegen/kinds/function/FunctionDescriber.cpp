// What a function exports.
#include "kinds/function/FunctionTable.h"

#include "kinds/Rows.h"
#include "kinds/function/AddressLevels.h"
#include "kinds/keys/KeyForm.h"
#include "support/Identifiers.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

class FunctionDescriber {
public:
  FunctionDescriber(const FunctionTable &Whole, Interface &Api)
      : Whole(Whole), Keys(*Whole.Source), Api(Api) {}

  void add() {
    if (llvm::none_of(Whole.Columns, [&](const Column &Col) { return hasTypeInC(Col, Api); }))
      Api.LackInC = whyNotInC(Whole.Columns[0]);
    if (Keys.Schema.IgnoreCase)
      Api.Comment += "\nKeys match whatever the case of their ASCII letters.";
    if (Keys.Schema.Addresses)
      Api.Comment +=
          "\nAn address is 16 bytes, as on the wire. IPv4 addresses lie under ::ffff:0:0/96.";
    if (!Whole.hasOneSearch()) {
      for (size_t Index = 0; Index < Whole.Columns.size(); ++Index)
        addColumn(Index);
      return;
    }
    addSearch();
    for (const PlannedColumn &Listed : Whole.Groups[0].Lists)
      addColumnOfClass(Listed);
    if (Whole.Options.Schema.Ops.Row)
      addRow();
    if (Whole.Ends)
      addRanges();
  }

private:
  using Group = FunctionTable::Group;

  /// The default has the id 0, which is npos + 1.
  std::string searchIn(const Group &Own) const {
    const std::string Argument = "(" + Key.runtimeArgument() + ")";
    if (Keys.hasTextKeys())
      return Own.Keys->Name + "().find" + Argument + " + 1";
    // Several columns share one copy of the decoder.
    if (Own.Members.size() > 1 || Whole.hasOneSearch())
      return Own.Keys->Name + "().class_of" + Argument;
    return "static_cast<size_t>(" + Own.Keys->Name + "().get" + Argument + ")";
  }

  void addColumn(size_t Index) {
    const Group &Own = *llvm::find_if(Whole.Groups, [&](const Group &Members) {
      return llvm::is_contained(Members.Members, Index);
    });
    const PlannedColumn &Listed =
        Own.Lists.begin()[llvm::find(Own.Members, Index) - Own.Members.begin()];
    Listed.addReader(Api,
                     {.Suffix = "of",
                      .Takes = Key.Takes,
                      .Prelude = Key.joining() +
                                 (Own.hasIds() ? "const size_t id = " + searchIn(Own) + ";\n" : ""),
                      .Entry = "any key",
                      .Index = Own.hasIds() ? "id" : Key.runtimeArgument(),
                      .IsTotal = true,
                      .IsBrief = !Own.hasIds() && Whole.Options.Goal == OptimizeFor::Speed});
  }

  std::string addressSearch(const Group &Own) const {
    Api.SourceNeeds.insert("addresses");
    const std::string Classes = std::to_string(Own.classCount());
    std::string Body = "uint64_t id = " + Classes + ";\n";
    for (const auto &[Level, Field] : llvm::zip(Own.Levels, AddressFields))
      Body +=
          llvm::formatv("id = espalier::v1::refine_class({0}(), id, {1}, address + {2}, {3});\n",
                        Level->Name, Classes, Twine(Field.First), Twine(Field.Count));
    return Body + "return static_cast<size_t>(id);";
  }

  void addSearch() {
    const Group &Own = Whole.Groups[0];
    Api.add({.Defined = Function::Place::Detail,
             .Result = SizeType,
             .Name = "find_class",
             .Takes = Key.Takes,
             .Body = Own.Levels.empty() ? Key.joining() + "return " + searchIn(Own) + ";"
                                        : addressSearch(Own)});
  }

  /// Scope is empty within the table's namespace.
  std::string findingClass(const std::string &Scope = "") const {
    return "const size_t id = " + Scope + "detail::find_class(" + argumentsOf(Key.Takes) + ");\n";
  }

  /// Without its last parenthesis, as a buffer may follow.
  static std::string callFor(const Column &Col, const std::string &Id,
                             const std::string &KeyValue) {
    return "detail::" + joinedName(Col.Name, "in_class") + "(" + Id +
           (Col.CountsFromKey ? ", " + KeyValue : "");
  }

  void addColumnOfClass(const PlannedColumn &Listed) {
    Parameters Takes = {{SizeType, "id"}};
    if (Listed.Source.CountsFromKey)
      Takes.push_back({ApiType::of(Type::U64), "key"});
    Listed.addReader(Api, {.Suffix = "in_class", .Takes = Takes, .IsDetail = true});
    Listed.addReader(Api, {.Suffix = "of",
                           .Takes = Key.Takes,
                           .Prelude = findingClass(),
                           .Entry = "any key",
                           .IsTotal = true,
                           .Forward = callFor(Listed.Source, "id", Key.runtimeArgument())});
  }

  void addRow() {
    const PlannedColumns &Lists = Whole.Groups[0].Lists;
    std::string Reads, ReadsInC;
    for (const PlannedColumn &Listed : Lists) {
      const std::string Call = callFor(Listed.Source, "id", Key.runtimeArgument());
      Reads += readInto("row." + Listed.Source.Name, Listed, Call, Api) + "\n";
      if (hasTypeInC(Listed.Source, Api))
        ReadsInC += readInto("row." + memberNameInC(Listed.Source.Name), Listed,
                             Api.qualifier() + Call, Api, /*IsForC=*/true) +
                    "\n";
    }
    const CForm InC{.Body = findingClass(Api.qualifier()) + Api.prefixInC() + "Row row;\n" +
                            ReadsInC + "return row;"};
    // A constant expression cannot return bytes that were never set.
    Api.addWithView({.Comment = "Every column of any key, with one search.",
                     .Result = ApiType::declared("Row"),
                     .Name = "row_of",
                     .Takes = Key.Takes,
                     .Body = findingClass() +
                             (Api.Style.IsConstant ? "Row row{};\n" : "Row row;\n") + Reads +
                             "return row;",
                     .Locals = {"id", "row"},
                     .InC = ReadsInC.empty() ? std::nullopt : std::optional(InC)});
    Api.Types.emplace_back(rowOf(Lists, Api));
  }

  void addRanges() {
    const Type KeyType = Keys.Schema.KeyType;
    RangeVisit Visit{
        .Comment =
            " and the values of each range, rising.\nKeys that have only defaults are passed over.",
        .Step = llvm::formatv(
            "return espalier::v1::next_range_of({0}(), ends(), {1}U, at, buffer);",
            Whole.Groups[0].Keys->Name, std::to_string(flipSign(rangeOf(KeyType).first, KeyType))),
        .BufferBytes = Whole.Ends->encoding().BufferBytes};
    for (const PlannedColumn &Listed : Whole.Groups[0].Lists) {
      const std::string Call = callFor(Listed.Source, "at.id", "at.first");
      Visit.IsInC &= hasTypeInC(Listed.Source, Api);
      const std::optional<CellRoom> Room = Listed.room(Api);
      if (!Room) {
        Visit.Arguments += ", " + Call + ")";
        Visit.Delivers.push_back(Listed.type(Api));
        continue;
      }
      const std::string Cell = "cell" + std::to_string(Visit.Delivers.size() + 1);
      Visit.Prelude +=
          llvm::formatv("  {0} {1}[{2}];\n  const size_t {1}_length = {3}, {1}, {2});\n",
                        Room->Element, Cell, Twine(Room->Count), Call);
      Visit.Arguments +=
          llvm::formatv(", static_cast<const {0} *>({1}), {1}_length", Room->Element, Cell);
      Visit.Delivers.insert(Visit.Delivers.end(),
                            {ApiType::scalar("const " + Room->Element + " *"), SizeType});
    }
    Key.addRanges(Visit, Api);
  }

  const FunctionTable &Whole;
  const Table &Keys;
  Interface &Api;
  const KeyForm Key{Keys};
};

void FunctionTable::describe(Interface &Api) const { FunctionDescriber(*this, Api).add(); }

} // namespace espalier
