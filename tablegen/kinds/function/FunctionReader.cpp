#include "kinds/function/FunctionTable.h"

#include "kinds/ValueColumns.h"
#include "kinds/keys/KeyReader.h"
#include "support/Strings.h"

namespace espalier {

static void checkOverlap(const KeyRange &Earlier, const KeyRange &Later, const FunctionRows &Rows,
                         const Selection &Selected, Diagnostics &Report) {
  const auto Differing = llvm::find_if(Rows.Columns, [&](const Column &Col) {
    return Col.Values[Earlier.Value] != Col.Values[Later.Value];
  });
  if (Differing == Rows.Columns.end() || Report.isFull())
    return;
  const auto ValueOf = [&](const KeyRange &Row) {
    return quoted(Differing->format(Differing->Values[Row.Value]));
  };
  Report.error(Selected.Columns[0].Cells[Later.Value].Where,
               "this row gives " +
                   Rows.Keys.formatKey(ordinalBytes(std::max(Earlier.First, Later.First))) +
                   " the " + Differing->Name + " " + ValueOf(Later) + ", and another gives it " +
                   ValueOf(Earlier) + "; part them, or choose with --on-repeat");
  Report.note(Selected.Columns[0].Cells[Earlier.Value].Where, "the other is here");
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
      Col.Default = Col.Values[Rows.Keys.Ranges[0].Value];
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
    std::erase_if(Keys.Ranges, [&](const KeyRange &Row) { return !Selected->Enabled[Row.Value]; });
    Rows.Keys.Ranges = disjoint(std::move(Keys.Ranges), Options.OnRepeat == TableOptions::KeepLast,
                                [&](const KeyRange &Earlier, const KeyRange &Later) {
                                  if (!Options.OnRepeat)
                                    checkOverlap(Earlier, Later, Rows, *Selected, Files.Report);
                                });
  }
  if (!Files.Report.hasErrors())
    checkDefaults(Rows, *Selected, Files.Report);
  return Files.Report.hasErrors() ? std::nullopt : std::optional(std::move(Rows));
}

} // namespace espalier
