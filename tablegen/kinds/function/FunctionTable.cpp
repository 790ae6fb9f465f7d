#include "kinds/function/FunctionTable.h"

#include "input/Addresses.h"
#include "kinds/Kind.h"
#include "kinds/function/AddressLevels.h"
#include "kinds/function/Classes.h"
#include "kinds/keys/KeyForm.h"

#include "llvm/ADT/StringExtras.h"
#include <espalier/addresses.h>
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
    Listed.push_back(Values.Values[asSize(Row)]);
  Values.Values = std::move(Listed);
  return Values;
}

/// With the default first, and then the value of each key from the least to the greatest.
static Column listByKey(Column Values, ArrayRef<KeyRange> Ranges) {
  std::vector<StringRef> Listed;
  for (const KeyRange &Range : Ranges) {
    Listed.resize(asSize(Range.First - Ranges[0].First + 1), *Values.Default);
    Listed.insert(Listed.end(), asSize(Range.Last - Range.First + 1), Values.Values[Range.row()]);
  }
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

bool FunctionTable::mayListByKey(ArrayRef<size_t> Members) const {
  constexpr uint64_t MostKeys = 4096;
  if (hasOneSearch() || Source->Ranges.empty() ||
      (Members.size() == 1 && Columns[Members[0]].Stored != Type::Text))
    return false;
  const uint64_t Span = Source->Ranges.back().Last - Source->Ranges[0].First;
  return Span < std::min<uint64_t>(MostKeys, 2 * KeyClasses(*Source, Columns, Members).Rows.size());
}

Error FunctionTable::planGroup(ArrayRef<size_t> Members, const PlanOptions &Planning,
                               Progress &Status) {
  const size_t PartsBefore = parts().size(), GroupsBefore = Groups.size();
  if (Error Problem = planGroupBy(Classing::ByValues, Members, Planning, Status);
      Problem || !Planning.Method.empty() || !mayListByKey(Members))
    return Problem;
  // Lists by key save a lookup, which is worth a few bytes.
  const uint64_t Most = footprint() + (Planning.Goal == OptimizeFor::Size ? 0 : footprint() / 16);
  dropFrom(PartsBefore, GroupsBefore);
  if (Error Problem = planGroupBy(Classing::ByKey, Members, Planning, Status);
      Problem || footprint() <= Most)
    return Problem;
  dropFrom(PartsBefore, GroupsBefore);
  return planGroupBy(Classing::ByValues, Members, Planning, Status);
}

void FunctionTable::dropFrom(size_t Part, size_t FirstGroup) {
  dropPartsFrom(Part);
  Groups.erase(Groups.begin() + static_cast<ptrdiff_t>(FirstGroup), Groups.end());
}

Error FunctionTable::planGroupBy(Classing Way, ArrayRef<size_t> Members,
                                 const PlanOptions &Planning, Progress &Status) {
  const Column &First = Columns[Members[0]];
  const bool HasIds = Members.size() > 1 || First.Stored == Type::Text || hasOneSearch();
  const auto Function = std::make_shared<Table>(*Source);
  Function->Schema.Ops = {.Value = true};
  Function->Schema.Name = HasIds ? First.Name + "_class" : First.Name;
  std::vector<Column> Lists;
  if (Way == Classing::ByKey) {
    const uint64_t Least = Source->Ranges[0].First, Greatest = Source->Ranges.back().Last;
    Function->Ranges = {
        {Least, Greatest, 1 - flipSign(Least, Source->Schema.KeyType), /*AddsKey=*/true}};
    for (const size_t Member : Members)
      Lists.push_back(listByKey(Columns[Member], Source->Ranges));
  } else if (HasIds) {
    const KeyClasses Classes(*Source, Columns, Members);
    for (auto [Range, Class] : llvm::zip(Function->Ranges, Classes.OfRange))
      Range.Value = Class;
    for (const size_t Member : Members)
      Lists.push_back(listOf(Columns[Member], Classes.Rows));
  } else {
    for (KeyRange &Range : Function->Ranges)
      Range = ruleOf(First, First.Values[Range.row()], Range);
    Function->Default = ruleOf(First, *First.Default, {});
    Lists = {listOf(First, {})};
  }
  const std::string Name = (HasIds ? "class" : "column") + std::to_string(Members[0] + 1);
  const size_t IdCount = Lists[0].Values.size();
  Group &Added = Groups.emplace_back(Group{
      Members.vec(), nullptr, PlannedColumns(std::move(Lists), Options.Goal, Name + "_column")});
  const bool IsMain = parts().empty();
  const bool IsAll = Columns.size() == 1 && !HasIds && First.Points.empty();
  if (Error Problem =
          Source->Schema.Addresses
              ? planLevels(*Function, Added, Planning.forPart(Planning.Method), Status)
              : addPart({.Name = Name, .Source = Function, .ListedUnder = IsMain ? "" : "columns"},
                        IsAll ? Planning : Planning.forPart(Planning.Method), Status, Added.Keys))
    return Problem;
  if (Error Problem = Options.Schema.Ops.Ranges ? planEnds(*Function, Planning.forPart(), Status)
                                                : Error::success())
    return Problem;
  if (IsMain)
    setMainPart(Added.Keys);
  if (HasIds)
    return Added.Lists.plan(*this, countTo(IdCount), Planning, Status);
  return Added.Lists.adopt(*this, *Added.Keys, Planning, Status);
}

Error FunctionTable::planLevels(const Table &Classes, Group &Added, const PlanOptions &Planning,
                                Progress &Status) {
  for (Table &Level : addressLevelsOf(Classes, Added.classCount())) {
    PlannedTable Part{.Name = "level" + std::to_string(Added.Levels.size() + 1),
                      .Source = std::make_shared<Table>(std::move(Level)),
                      .ListedUnder = Added.Levels.empty() ? "" : "columns"};
    if (Error Problem = addPart(std::move(Part), Planning, Status, Added.Levels.emplace_back()))
      return Problem;
  }
  Added.Keys = Added.Levels[0];
  const auto ClassOf = searcher(Added);
  std::optional<Address> Wrong;
  Classes.forEachPiece([&](const KeyRange &Piece) {
    const auto [First, Last] = Source->Schema.Addresses->addressesOf(Piece.First, Piece.Last);
    for (const Address &Key : {First, Last})
      if (ClassOf(llvm::toStringRef(Key)) != Piece.Value)
        Wrong = Key;
  });
  return Wrong ? failure("internal error: the table is wrong for " + formatAddress(*Wrong) +
                         "; please report it")
               : Error::success();
}

Error FunctionTable::planEnds(const Table &Classes, const PlanOptions &Planning, Progress &Status) {
  // In each column a value, or nothing for the key itself.
  const auto ValuesOf = [&](const KeyRange &Piece) {
    std::vector<std::string> Values;
    for (const PlannedColumn &Listed : Groups[0].Lists) {
      const Column &Col = Listed.Source;
      const StringRef Stored = Col.Values[Piece.row()];
      if (!Col.CountsFromKey)
        Values.push_back(Stored.str());
      else
        Values.push_back(Stored == Col.Default ? ""
                                               : ordinalBytes(ordinalOf(Stored) + Piece.First));
    }
    return Values;
  };
  std::vector<uint64_t> Lasts;
  std::vector<std::string> Previous;
  Classes.forEachPiece([&](const KeyRange &Piece) {
    if (const std::vector<std::string> Before = std::exchange(Previous, ValuesOf(Piece));
        Before == Previous)
      Lasts.pop_back();
    Lasts.push_back(Piece.Last);
  });
  if (Previous == ValuesOf({}))
    Lasts.pop_back();
  const TableSchema Schema{
      .Name = "ends", .Ops = {.Each = true}, .KeyType = Source->Schema.KeyType};
  return addPart({.Name = "ends",
                  .Source = std::make_shared<Table>(Table::ofOrdinals(Schema, Lasts)),
                  .ListedUnder = "columns"},
                 Planning, Status, Ends);
}

Error FunctionTable::plan(const PlanOptions &Planning, Progress &Status) {
  Groups.clear();
  if (Source->hasTextKeys())
    return planForText(Planning, Status);
  if (hasOneSearch()) {
    std::vector<size_t> All(Columns.size());
    std::iota(All.begin(), All.end(), 0);
    return planGroup(All, Planning, Status);
  }
  for (const std::vector<size_t> &Members : groupColumns(*Source, Columns)) {
    const size_t PartsBefore = parts().size(), GroupsBefore = Groups.size();
    const auto Plan = [&](bool Together) -> Error {
      dropFrom(PartsBefore, GroupsBefore);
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
  Glue Result{KeyForm(*Source).code(hasOneSearch() ? 1 : Columns.size()), 0,
              joinedLength(Source->Schema.KeyParts)};
  if (Ends)
    Result.Code.add("classes.next_range");
  for (const Group &Members : Groups) {
    Result.Code += Members.Lists.code();
    Result.Code.add("classes.level", Members.Levels.size());
    Result.DataBytes += Members.Lists.paletteBytes();
    for (const PlannedColumn &Listed : Members.Lists) {
      if (hasOneSearch())
        Result.Code.add("classes.column");
      if (Options.Schema.Ops.Row)
        Result.Code.add("classes.row_column");
      // An enumeration holds a range's cells.
      if (Ends && Listed.Source.isCopied())
        Result.StackBytes += Listed.mostBytes();
    }
    for (const PlannedColumn &Listed : Members.Lists)
      Result.Code.add(Listed.Source.Stored == Type::Text ? "function.text_column"
                                                         : "function.column",
                      Members.hasIds());
  }
  return Result;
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
    Bytes += Col.plainBytes();
  return Bytes;
}

std::function<uint64_t(StringRef)> FunctionTable::searcher(const Group &Members) const {
  const std::shared_ptr<Reader> Keys = Members.Keys->reader();
  if (Source->hasTextKeys())
    return [Keys](StringRef Key) { return Keys->find(Key) + 1; };
  if (Members.Levels.empty())
    return [Keys, KeyType = Source->Schema.KeyType](StringRef Key) {
      return Keys->valueOf(flipSign(ordinalOf(Key), KeyType));
    };
  struct AnyLevel {
    std::shared_ptr<Reader> Values;
    uint64_t get(uint64_t Key) const { return Values->valueOf(Key); }
  };
  std::vector<AnyLevel> Levels;
  for (const PlannedTable *Level : Members.Levels)
    Levels.push_back({Level->reader()});
  return [Levels, Classes = Members.classCount()](StringRef Key) {
    uint64_t Found = Classes;
    for (const auto &[Level, Field] : llvm::zip(Levels, AddressFields))
      Found = v1::refine_class(Level, Found, Classes, Key.bytes_begin() + Field.First, Field.Count);
    return Found;
  };
}

/// Stored is what a column that counts from the key has for Key.
static std::string formatSum(const Column &Col, StringRef Stored, uint64_t Key) {
  const uint64_t Sum = flipSign(ordinalOf(Stored), Col.Stored) + Key;
  return isInteger(Col.Declared) ? formatOrdinal(flipSign(Sum, Col.Declared), Col.Declared)
                                 : Col.format(ordinalBytes(flipSign(Sum, Col.Stored)));
}

std::function<std::vector<std::string>(StringRef)> FunctionTable::reader() const {
  std::vector<std::function<uint64_t(StringRef)>> Searchers;
  std::vector<std::function<std::string(size_t)>> Lists(Columns.size());
  for (const Group &Own : Groups) {
    Searchers.push_back(searcher(Own));
    for (const auto &[Member, Listed] : llvm::zip(Own.Members, Own.Lists))
      if (Own.hasIds())
        Lists[Member] = Listed.reader();
  }
  return [this, Searchers, Lists](StringRef Key) {
    std::vector<std::string> Cells(Columns.size());
    for (const auto &[Own, Search] : llvm::zip(Groups, Searchers)) {
      const uint64_t Found = Search(Key);
      for (const auto &[Member, Listed] : llvm::zip(Own.Members, Own.Lists)) {
        const Column &Col = Listed.Source;
        const std::string Stored =
            Own.hasIds() ? Lists[Member](asSize(Found)) : ordinalBytes(flipSign(Found, Col.Stored));
        Cells[Member] =
            Col.CountsFromKey
                ? formatSum(Col, Stored, flipSign(ordinalOf(Key), Source->Schema.KeyType))
                : Col.format(Stored);
      }
    }
    return Cells;
  };
}

void FunctionTable::dump(raw_ostream &Out) const {
  const auto CellsOf = reader();
  for (const StringRef Key : Source->Entries)
    Out << shownRow(Source->keyCells(Key)) << '\t' << shownRow(CellsOf(Key)) << '\n';
  for (const KeyRange &Range : Source->Ranges) {
    std::string First = ordinalBytes(Range.First), Last = ordinalBytes(Range.Last);
    if (const AddressPieces *Pieces = Source->Schema.Addresses.get())
      First = Last = llvm::toStringRef(Pieces->addressesOf(Range.First, Range.Last).first);
    std::vector<std::string> Cells = CellsOf(First);
    for (auto [Text, AtEnd] : llvm::zip(Cells, CellsOf(Last)))
      Text = Text == AtEnd ? Text : "key";
    Out << shownRow(Source->rangeCells(Range.First, Range.Last)) << '\t' << shownRow(Cells) << '\n';
  }
}

std::optional<std::string> FunctionTable::query(StringRef Given, Diagnostics &Report) const {
  if (!Source->Schema.Addresses) {
    const std::optional<std::string> Key = readKey(Given, Report);
    return Key ? std::optional(shownRow(reader()(*Key))) : std::nullopt;
  }
  Expected<AddressRange> Range = parseLongAddresses(Given);
  if (Range && Range->first == Range->second)
    return shownRow(reader()(llvm::toStringRef(Range->first)));
  Report.error(nullptr,
               Range ? "a key cannot be a range; give one address" : toString(Range.takeError()));
  return std::nullopt;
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
