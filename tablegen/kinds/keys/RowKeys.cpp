#include "kinds/keys/RowKeys.h"

#include "input/Numerals.h"
#include "kinds/keys/KeyColumn.h"
#include "support/Cost.h"
#include "support/Strings.h"

#include "llvm/ADT/StringSet.h"

#include <numeric>

namespace espalier {
namespace {

KeyPart partOf(const SelectedColumn &Picked, const KeyColumn &Keys, bool IsLast) {
  const Type Declared = Keys.Stored;
  KeyPart Part{
      .Name = Picked.Spec.Name, .Declared = Declared, .Where = Picked.Where, .Names = Keys.Names};
  uint64_t Least = UINT64_MAX, Greatest = 0;
  for (const KeyRange &Range : Keys.Ranges)
    std::tie(Least, Greatest) =
        std::pair(std::min(Least, Range.First), std::max(Greatest, Range.Last));
  for (const StringRef Text : Keys.Texts)
    Part.Longest = std::max<uint64_t>(Part.Longest, Text.size());
  if (Keys.Ranges.empty())
    Least = Greatest = flipSign(0, Declared);
  Part.Least = flipSign(Least, Declared);
  Part.Bits = Declared == Type::Text && IsLast
                  ? 0
                  : std::max(widthFor(Greatest - Least + Part.Longest), 1U);
  return Part;
}

RowKeys readSeveralColumns(const Selection &Selected, TableSchema &Schema,
                           const TableOptions &Options, Inputs &Files) {
  std::vector<RowKeys> Columns;
  for (const SelectedColumn &Picked :
       ArrayRef<SelectedColumn>(Selected.Columns).take_front(Options.KeyColumns)) {
    KeyColumn Read = readKeyColumn(Picked, Selected.ExceptedRows, Options, Files);
    Schema.KeyParts.push_back(partOf(Picked, Read, Columns.size() + 1 == Options.KeyColumns));
    Columns.push_back(std::move(Read));
  }
  const bool IsNumber = joinedBits(Schema.KeyParts).has_value();
  Schema.KeyType = IsNumber ? Type::U64 : Type::Text;
  Schema.IgnoreCase &= !IsNumber;
  RowKeys Keys;
  for (size_t Row = 0; Row < Selected.Enabled.size() && !Files.Report.hasErrors(); ++Row) {
    std::vector<std::string> Values;
    for (const RowKeys &Keys : Columns) {
      if (Keys.Texts.empty() && !Keys.Ranges[Row].isSingle() &&
          (!IsNumber || &Keys != &Columns.back()))
        Files.Report.error(Selected.Columns[Values.size()].Cells[Row].Where,
                           "of several key columns, only the last can have ranges, and only if all "
                           "are integers of 63 bits together; write one value");
      Values.push_back(Keys.Texts.empty() ? ordinalBytes(Keys.Ranges[Row].First)
                                          : Keys.Texts[Row].str());
    }
    const std::string Key = joinKey(Schema.KeyParts, Values);
    if (IsNumber)
      Keys.Ranges.push_back(
          {ordinalOf(Key),
           ordinalOf(Key) + (Columns.back().Ranges[Row].Last - Columns.back().Ranges[Row].First),
           Row});
    else
      Keys.Texts.push_back(Files.save(Key, Selected.Columns[0].Cells[Row].Where));
  }
  return Keys;
}

void readUniverse(TableSchema &Schema, const TableOptions &Options, Diagnostics &Report) {
  if (Schema.KeyType == Type::Text || Schema.Addresses)
    return Report.error(nullptr,
                        "--universe is for integers, and these keys are text; give --type");
  const Cell Given(Options.Universe, nullptr);
  if (Error Problem =
          IntegerParser(Given, Options).parse(Given, Schema.KeyType).moveInto(Schema.Universe))
    Report.error(nullptr, "--universe: " + toString(std::move(Problem)));
}

RowKeys readOneColumn(const Selection &Selected, TableSchema &Schema, const TableOptions &Options,
                      Inputs &Files) {
  const unsigned Before = Files.Report.errorCount();
  KeyColumn Keys = readKeyColumn(Selected.Columns[0], Selected.ExceptedRows, Options, Files);
  Schema.KeyType = Keys.Stored;
  Schema.Names = Keys.Names;
  Schema.Addresses = Keys.Addresses;
  if (!Options.Universe.empty() && Files.Report.errorCount() == Before)
    readUniverse(Schema, Options, Files.Report);
  if (Schema.Ops.Ranges && (Schema.KeyType == Type::Text || Schema.Addresses))
    Files.Report.error(Selected.Columns[0].Where,
                       "'ranges' needs integer keys; give their --type, such as u32, or drop it");
  return Keys;
}

/// From the sizes of the rows as they are written.
std::vector<uint64_t> ranksByWidth(ArrayRef<KeyRange> Rows, const AddressPieces *Addresses) {
  std::vector<uint64_t> Ranks;
  std::vector<Address> Widths;
  for (const KeyRange &Row : Rows) {
    if (!Addresses) {
      Ranks.push_back(Row.Last - Row.First);
      continue;
    }
    const auto [First, Last] = Addresses->addressesOf(Row.First, Row.Last);
    Widths.push_back(Last - First);
  }
  std::vector<Address> Rising = Widths;
  llvm::sort(Rising);
  for (const Address &Width : Widths)
    Ranks.push_back(static_cast<uint64_t>(llvm::lower_bound(Rising, Width) - Rising.begin()));
  return Ranks;
}

std::vector<uint64_t> ranksOf(const RowKeys &Keys, size_t Rows, const TableSchema &Schema,
                              const TableOptions &Options) {
  if (Options.OnRepeat == TableOptions::KeepNarrowest && !Keys.Ranges.empty())
    return ranksByWidth(Keys.Ranges, Schema.Addresses.get());
  std::vector<uint64_t> Ranks(Rows);
  if (Options.OnRepeat == TableOptions::KeepFirst)
    std::iota(Ranks.begin(), Ranks.end(), 0);
  else if (Options.OnRepeat == TableOptions::KeepLast)
    std::iota(Ranks.rbegin(), Ranks.rend(), 0);
  return Ranks;
}

/// Returns the rows that are left, of the first Rows. Texts then has only theirs.
std::vector<size_t> dropExceptedTexts(std::vector<StringRef> &Texts, size_t Rows,
                                      bool IgnoresCase) {
  const auto Folded = [&](StringRef Text) { return IgnoresCase ? Text.lower() : Text.str(); };
  llvm::StringSet<> Excepted;
  for (const StringRef Text : llvm::drop_begin(Texts, Rows))
    Excepted.insert(Folded(Text));
  std::vector<size_t> Kept;
  for (size_t Row = 0; Row < Rows; ++Row)
    if (!Excepted.contains(Folded(Texts[Row]))) {
      Texts[Kept.size()] = Texts[Row];
      Kept.push_back(Row);
    }
  Texts.resize(Kept.size());
  return Kept;
}

/// The same for ranges, which then count the rows that are left.
std::vector<size_t> dropExceptedRanges(RowKeys &Keys, size_t Rows) {
  const ArrayRef<KeyRange> All = Keys.Ranges;
  Keys.Ranges = without(All.take_front(Rows), disjoint(All.drop_front(Rows), Keys.Ranks, nullptr));
  std::vector<size_t> Kept;
  for (KeyRange &Range : Keys.Ranges) {
    if (Kept.empty() || Kept.back() != Range.Value)
      Kept.push_back(Range.row());
    Range.Value = Kept.size() - 1;
  }
  return Kept;
}

void dropExceptions(RowKeys &Keys, Selection &Selected, const TableSchema &Schema,
                    Diagnostics &Report) {
  const size_t Rows = Selected.Enabled.size() - Selected.ExceptedRows;
  const std::vector<KeyRange> Before = ArrayRef<KeyRange>(Keys.Ranges).take_front(Rows);
  const std::vector<size_t> Kept = Schema.KeyType == Type::Text
                                       ? dropExceptedTexts(Keys.Texts, Rows, Schema.IgnoreCase)
                                       : dropExceptedRanges(Keys, Rows);
  const auto HaveEnds = [](const KeyRange &A, const KeyRange &B) {
    return A.First == B.First && A.Last == B.Last;
  };
  if (Kept.size() == Rows &&
      std::equal(Before.begin(), Before.end(), Keys.Ranges.begin(), Keys.Ranges.end(), HaveEnds))
    Report.warning(
        Selected.Columns[0].Cells[Rows].Where,
        "no row has any of the keys that 'except' leaves out; check how they are written");
  for (size_t Row = 0; Row < Kept.size(); ++Row)
    Keys.Ranks[Row] = Keys.Ranks[Kept[Row]];
  Keys.Ranks.resize(Kept.size());
  Selected.keepRows(Kept);
}

} // namespace

RowKeys readRowKeys(Selection &Selected, TableSchema &Schema, const TableOptions &Options,
                    Inputs &Files) {
  const unsigned Before = Files.Report.errorCount();
  RowKeys Keys = Options.KeyColumns > 1 ? readSeveralColumns(Selected, Schema, Options, Files)
                                        : readOneColumn(Selected, Schema, Options, Files);
  if (Files.Report.errorCount() != Before ||
      Keys.Texts.size() + Keys.Ranges.size() != Selected.Enabled.size())
    return Keys;
  Keys.Ranks = ranksOf(Keys, Selected.Enabled.size(), Schema, Options);
  if (Selected.ExceptedRows)
    dropExceptions(Keys, Selected, Schema, Files.Report);
  if (Schema.Universe)
    for (const KeyRange &Range : Keys.Ranges)
      if (Range.First < Schema.Universe->first || Range.Last > Schema.Universe->second)
        Files.Report.error(Selected.Columns[0].Cells[Range.row()].Where,
                           "this is outside --universe " + Options.Universe +
                               "; widen that, or remove this");
  return Keys;
}

} // namespace espalier
