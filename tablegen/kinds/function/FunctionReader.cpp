#include "kinds/function/FunctionTable.h"

#include "kinds/ValueColumns.h"
#include "kinds/keys/Join.h"
#include "kinds/keys/KeyReader.h"
#include "support/Strings.h"

namespace espalier {

/// With one search for all columns, one whose default is the key holds differences from the key.
/// Where it has a value, each key of a range then needs a row.
static void countFromKeys(FunctionRows &Rows, Inputs &Files) {
  constexpr uint64_t MostAddedRows = 1 << 20;
  const auto Rising = llvm::find_if(Rows.Columns, std::mem_fn(&Column::defaultsToKey));
  if (Rising == Rows.Columns.end())
    return;
  std::vector<KeyRange> Pieces;
  for (KeyRange Range : Rows.Keys.Ranges) {
    const bool HasValue = llvm::any_of(Rows.Columns, [&](const Column &Col) {
      return Col.defaultsToKey() && !Col.Values[Range.row()].empty();
    });
    if (HasValue &&
        (Range.Last - Range.First > MostAddedRows ||
         Pieces.size() + Range.Last - Range.First > Rows.Keys.Ranges.size() + MostAddedRows))
      return Files.Report.error(Rising->Where,
                                "with 'row' or 'ranges', a column whose default is the key has a "
                                "row for each key that has a value, and this passes the limit of " +
                                    grouped(MostAddedRows) + "; make it a table of its own");
    for (; HasValue && !Range.isSingle(); ++Range.First)
      Pieces.push_back({Range.First, Range.First, Range.Value});
    Pieces.push_back(Range);
  }

  const StringRef Zero = Files.saveOrdinal(flipSign(0, Type::I64));
  for (Column &Col : Rows.Columns) {
    std::vector<StringRef> Values;
    for (const KeyRange &Piece : Pieces) {
      StringRef Value = Col.Values[Piece.row()];
      if (Col.defaultsToKey() && Value.empty()) {
        Value = Zero;
      } else if (Col.defaultsToKey()) {
        const uint64_t Key = flipSign(Piece.First, Rows.Keys.Schema.KeyType);
        Value =
            Files.saveOrdinal(flipSign(flipSign(ordinalOf(Value), Col.Stored) - Key, Type::I64));
      }
      Values.push_back(Value);
    }
    Col.Values = std::move(Values);
    if (Col.defaultsToKey())
      std::tie(Col.Default, Col.Stored, Col.CountsFromKey) = std::tuple(Zero, Type::I64, true);
  }
  for (size_t Place = 0; Place < Pieces.size(); ++Place)
    Pieces[Place].Value = Place;
  Rows.Keys.Ranges = std::move(Pieces);
}

/// Rows that have every key need no default, and take the first row's values as theirs.
static void checkDefaults(FunctionRows &Rows, const Selection &Selected, Diagnostics &Report) {
  if (Rows.Columns.empty())
    Report.error(
        Selected.Columns[0].Where,
        "a function needs a column of values after its key; check --columns and --delimiter");
  size_t Pieces = 0;
  if (!Rows.Keys.hasTextKeys())
    Rows.Keys.forEachPiece([&](const KeyRange &) { ++Pieces; });
  for (Column &Col : Rows.Columns)
    if (!Col.Default && Pieces && Pieces == Rows.Keys.Ranges.size())
      Col.Default = Col.Values[Rows.Keys.Ranges[0].row()];
    else if (Col.defaultsToKey() && Rows.Keys.Schema.Addresses)
      Report.error(Col.Where, "no column can hold an IPv6 address; give " + quoted(Col.Name) +
                                  " another default than the key");
    else if (!Col.Default)
      Report.error(Col.Where,
                   quoted(Col.Name) +
                       " has no value for the keys that are in no row; give one, as --default " +
                       Col.Name + "=VALUE");
}

std::optional<FunctionRows> readFunctionRows(std::vector<RowSource> Sources,
                                             const TableOptions &Options, Inputs &Files) {
  std::optional<Selection> Selected = selectFromSources(std::move(Sources), Options, Files);
  if (!Selected)
    return std::nullopt;
  FunctionRows Rows{{Options.Schema}, {}};
  RowKeys Keys = readRowKeys(*Selected, Rows.Keys.Schema, Options, Files);
  if (Rows.Keys.hasTextKeys()) {
    Rows.Keys.Schema.Structure = DataStructure::Set;
    Rows.Keys.Schema.Ops = {.Find = true};
    if (std::optional<KeyRows> Entries =
            readKeyRows(*Selected, std::move(Keys), Rows.Keys.Schema, Options, Files))
      Rows = {std::move(Entries->Keys), std::move(Entries->Columns)};
  } else {
    Rows.Columns = readValueColumns(*Selected, Rows.Keys.Schema.KeyType, Options, Files);
    if (Files.Report.hasErrors())
      return std::nullopt;
    warnIfEmpty(*Selected, Options, Files.Report);
    std::erase_if(Keys.Ranges, [&](const KeyRange &Row) { return !Selected->Enabled[Row.row()]; });
    Rows.Keys.Ranges = Join(Rows.Keys, Keys.Ranks, *Selected, Options, Files.Report)
                           .ofRanges(std::move(Keys.Ranges), Rows.Columns);
  }
  if (!Files.Report.hasErrors())
    checkDefaults(Rows, *Selected, Files.Report);
  if (!Files.Report.hasErrors() && (Options.Schema.Ops.Row || Options.Schema.Ops.Ranges))
    countFromKeys(Rows, Files);
  return Files.Report.hasErrors() ? std::nullopt : std::optional(std::move(Rows));
}

} // namespace espalier
