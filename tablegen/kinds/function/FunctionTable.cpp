#include "kinds/function/FunctionTable.h"

#include "kinds/Kind.h"
#include "kinds/function/Classes.h"
#include "kinds/keys/KeyForm.h"

#include <numeric>

namespace espalier {

static KeyRange ruleOf(const Column &Values, StringRef Value, KeyRange Keys) {
  Keys.AddsKey = Value.empty();
  Keys.Value = Keys.AddsKey ? 0 : flipSign(ordinalOf(Value), Values.Stored);
  return Keys;
}

/// With the default first, and then the values of Rows.
static Column listOf(Column Values, ArrayRef<uint64_t> Rows) {
  std::vector<StringRef> Listed = {*Values.Default};
  for (const uint64_t Row : Rows)
    Listed.push_back(Values.Values[Row]);
  Values.Values = std::move(Listed);
  return Values;
}

static std::vector<uint32_t> countTo(size_t Count) {
  std::vector<uint32_t> Numbers(Count);
  std::iota(Numbers.begin(), Numbers.end(), 0);
  return Numbers;
}

Error FunctionTable::planForText(const PlanOptions &Planning, Progress &Status) {
  if (Error Problem = addMainPart(Planning.forPart(Planning.Method).withoutDictionary(), Status))
    return Problem;
  const std::unique_ptr<Reader> Keys = mainPart()->reader();
  std::vector<uint64_t> RowOfId(Source->Entries.size());
  for (size_t Row = 0; Row < RowOfId.size(); ++Row)
    RowOfId[Keys->find(Source->Entries[Row])] = Row;
  std::vector<size_t> Members;
  std::vector<Column> Lists;
  for (const Column &Col : Columns) {
    Members.push_back(Lists.size());
    Lists.push_back(listOf(Col, RowOfId));
  }
  Groups.push_back({Members, mainPart(), PlannedColumns(std::move(Lists), Options.Goal)});
  return Groups[0].Lists.plan(*this, countTo(RowOfId.size() + 1), Planning, Status);
}

Error FunctionTable::planGroup(ArrayRef<size_t> Members, const PlanOptions &Planning,
                               Progress &Status) {
  const Column &First = Columns[Members[0]];
  const bool HasIds = Members.size() > 1 || First.Stored == Type::Text;
  const auto Function = std::make_shared<Table>(*Source);
  Function->Schema.Name = HasIds ? First.Name + "_class" : First.Name;
  std::vector<Column> Lists;
  if (HasIds) {
    const KeyClasses Classes(*Source, Columns, Members);
    for (auto [Range, Class] : llvm::zip(Function->Ranges, Classes.OfRange))
      Range.Value = Class;
    for (const size_t Member : Members)
      Lists.push_back(listOf(Columns[Member], Classes.Rows));
  } else {
    for (KeyRange &Range : Function->Ranges)
      Range = ruleOf(First, First.Values[Range.Value], Range);
    Function->Default = ruleOf(First, *First.Default, {});
    Lists = {listOf(First, {})};
  }
  const std::string Name = (HasIds ? "class" : "column") + std::to_string(Members[0] + 1);
  const size_t IdCount = Lists[0].Values.size();
  Group &Added = Groups.emplace_back(Group{
      Members.vec(), nullptr, PlannedColumns(std::move(Lists), Options.Goal, Name + "_column")});
  const bool IsMain = parts().empty();
  if (Error Problem =
          addPart({.Name = Name, .Source = Function, .ListedUnder = IsMain ? "" : "columns"},
                  Columns.size() == 1 && !HasIds ? Planning : Planning.forPart(Planning.Method),
                  Status, Added.Keys))
    return Problem;
  if (IsMain)
    setMainPart(Added.Keys);
  if (HasIds)
    return Added.Lists.plan(*this, countTo(IdCount), Planning, Status);
  Added.Lists.adopt(*Added.Keys);
  return Error::success();
}

Error FunctionTable::plan(const PlanOptions &Planning, Progress &Status) {
  Groups.clear();
  if (Source->hasTextKeys())
    return planForText(Planning, Status);
  for (const std::vector<size_t> &Members : groupColumns(*Source, Columns)) {
    const size_t PartsBefore = parts().size(), GroupsBefore = Groups.size();
    const auto Plan = [&](bool Together) -> Error {
      dropPartsFrom(PartsBefore);
      Groups.erase(Groups.begin() + static_cast<ptrdiff_t>(GroupsBefore), Groups.end());
      for (size_t Index = 0; Index < (Together ? 1 : Members.size()); ++Index)
        if (Error Problem =
                planGroup(Together ? ArrayRef<size_t>(Members) : Members[Index], Planning, Status))
          return Problem;
      return Error::success();
    };
    if (Error Problem = Plan(false))
      return Problem;
    const uint64_t Apart = footprint();
    if (Members.size() == 1)
      continue;
    // A method that is asked for may take the columns and not their classes.
    if (llvm::errorToBool(Plan(true)) || footprint() >= Apart)
      if (Error Problem = Plan(false))
        return Problem;
  }
  return Error::success();
}

UserTable::Glue FunctionTable::glue() const {
  Glue Result{KeyForm(*Source).code(Columns.size()), 0, joinedLength(Source->Schema.KeyParts)};
  for (const Group &Members : Groups) {
    Result.Code += Members.Lists.code();
    Result.DataBytes += Members.Lists.paletteBytes();
    for (const PlannedColumn &Listed : Members.Lists)
      Result.Code.add(Listed.Source.Stored == Type::Text ? "function.text_column"
                                                         : "function.column",
                      Members.hasIds());
  }
  return Result;
}

void FunctionTable::describe(Interface &Api) const {
  const KeyForm Key(*Source);
  if (Key.hasParts())
    Api.HeaderNeeds.insert("key_parts");
  if (llvm::none_of(Columns, [&](const Column &Col) { return hasTypeInC(Col, Api); }))
    Api.LackInC = whyNotInC(Columns[0]);
  if (Source->Schema.IgnoreCase)
    Api.Comment += "\nKeys match whatever the case of their ASCII letters.";
  for (size_t Index = 0; Index < Columns.size(); ++Index) {
    const Group &Own = *llvm::find_if(
        Groups, [&](const Group &Members) { return llvm::is_contained(Members.Members, Index); });
    const std::string Search = Own.Keys->Name +
                               (Source->hasTextKeys() ? "().find(" : "().class_of(") +
                               Key.runtimeArgument();
    // The default has the id 0, which is npos + 1.
    const std::string Prelude =
        Key.joining() + (Own.hasIds() ? "const size_t id = " + Search +
                                            (Source->hasTextKeys() ? ") + 1;\n" : ");\n")
                                      : "");
    const PlannedColumn &Listed =
        Own.Lists.begin()[llvm::find(Own.Members, Index) - Own.Members.begin()];
    Listed.addReader(Api, {"of", Key.Takes, Prelude, "any key",
                           Own.hasIds() ? "id" : Key.runtimeArgument(), true,
                           !Own.hasIds() && Options.Goal == OptimizeFor::Speed});
  }
}

std::vector<StringRef> FunctionTable::texts() const {
  std::vector<StringRef> Texts;
  for (const Column &Col : Columns)
    if (Col.Stored == Type::Text)
      llvm::append_range(Texts, Col.Values);
  return Texts;
}

uint64_t FunctionTable::plainBytes() const {
  uint64_t Bytes = Source->plainBytes();
  for (const Column &Col : Columns)
    Bytes += plainBytesOf(Col.Values, Col.Declared);
  return Bytes;
}

std::function<std::vector<std::string>(StringRef)> FunctionTable::reader() const {
  std::vector<std::pair<std::shared_ptr<Reader>, std::function<std::vector<std::string>(size_t)>>>
      Readers;
  for (const Group &Members : Groups)
    Readers.emplace_back(Members.Keys->reader(), Members.Lists.reader());
  return [this, Readers](StringRef Key) {
    std::vector<std::string> Cells(Columns.size());
    for (const auto &[Own, Read] : llvm::zip(Groups, Readers)) {
      const uint64_t Value =
          Source->hasTextKeys()
              ? Read.first->find(Key) + 1
              : Read.first->valueOf(flipSign(ordinalOf(Key), Source->Schema.KeyType));
      const Column &First = Columns[Own.Members[0]];
      const std::vector<std::string> Found =
          Own.hasIds() ? Read.second(Value)
                       : std::vector{First.format(ordinalBytes(flipSign(Value, First.Stored)))};
      for (const auto &[Member, Text] : llvm::zip(Own.Members, Found))
        Cells[Member] = Text;
    }
    return Cells;
  };
}

void FunctionTable::dump(raw_ostream &Out) const {
  const auto CellsOf = reader();
  for (const StringRef Key : Source->Entries)
    Out << shownRow(Source->keyCells(Key)) << '\t' << shownRow(CellsOf(Key)) << '\n';
  for (const KeyRange &Range : Source->Ranges) {
    std::vector<std::string> Cells = CellsOf(ordinalBytes(Range.First));
    for (auto [Text, AtEnd] : llvm::zip(Cells, CellsOf(ordinalBytes(Range.Last))))
      Text = Text == AtEnd ? Text : "key";
    Out << shownRow(Source->rangeCells(Range.First, Range.Last)) << '\t' << shownRow(Cells) << '\n';
  }
}

std::optional<std::string> FunctionTable::query(StringRef Given, Diagnostics &Report) const {
  const std::optional<std::string> Key = readKey(Given, Report);
  return Key ? std::optional(shownRow(reader()(*Key))) : std::nullopt;
}

Kind functionKind() {
  return {.Name = "function",
          .Structure = DataStructure::Function,
          .DefaultOps = "value",
          .Needs = {.AllColumns = true, .WantsDefault = true},
          .HasColumns = true,
          .MergesEqualRows = true,
          .TakesDefaults = true,
          .Settle =
              [](TableOptions &Options) {
                return firstConflict(
                    {{llvm::any_of(Options.Columns,
                                   [](const ColumnSpec &Spec) { return Spec.Reverse; }),
                      "a function has no ids to find; drop ':reverse', or use --kind map"}});
              },
          .Read = [](std::vector<RowSource> Sources, const TableOptions &Options,
                     Inputs &Files) -> std::unique_ptr<UserTable> {
            std::optional<FunctionRows> Rows = readFunctionRows(std::move(Sources), Options, Files);
            return Rows ? std::make_unique<FunctionTable>(Options, std::move(*Rows)) : nullptr;
          }};
}

} // namespace espalier
