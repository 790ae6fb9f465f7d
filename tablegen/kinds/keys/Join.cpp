#include "kinds/keys/Join.h"

#include "support/Strings.h"

namespace espalier {

static bool needJoining(ArrayRef<Column> Columns) {
  return llvm::any_of(Columns, [](const Column &Col) { return !Col.IsGiven.empty(); });
}

void Join::checkAgreement(StringRef Key, size_t Earlier, size_t Later, const Column &Col) const {
  if (Col.Values[Earlier] == Col.Values[Later] || Report.isFull())
    return;
  const auto ValueOf = [&](size_t Row) { return quoted(Col.format(Col.Values[Row])); };
  Report.error(Selected.Columns[0].Cells[Later].Where,
               "this row gives " + escaped(Keys.formatKey(Key)) + " the " + Col.Name + " " +
                   ValueOf(Later) + ", and another gives it " + ValueOf(Earlier) +
                   "; part them, or " + mendOfTie(Options));
  Report.note(Selected.Columns[0].Cells[Earlier].Where, "the other is here");
}

void Join::checkDefault(StringRef Key, size_t Row, const Column &Col) const {
  if (!Col.Default && !Report.isFull())
    Report.error(Selected.Columns[0].Cells[Row].Where,
                 "no source gives " + quoted(Keys.formatKey(Key)) + " a " + Col.Name +
                     "; add a row, or give --default " + Col.Name + "=VALUE");
}

std::vector<uint32_t> Join::winners(ArrayRef<uint32_t> RowOf, const DistinctKeys &Distinct,
                                    const Column &Col) const {
  std::vector<std::optional<uint32_t>> Winners(Distinct.Sorted.size());
  for (const auto &[Row, Key] : llvm::zip(RowOf, Distinct.OfEntry))
    if (Col.isGivenIn(Row) && (!Winners[Key] || Ranks[Row] < Ranks[*Winners[Key]]))
      Winners[Key] = Row;
  std::vector<uint32_t> Givers = RowOf;
  for (auto [Row, Key, Entry] : llvm::zip(Givers, Distinct.OfEntry, Keys.Entries)) {
    if (Col.isGivenIn(Row) && Ranks[Row] == Ranks[*Winners[Key]])
      checkAgreement(Entry, *Winners[Key], Row, Col);
    Row = Winners[Key].value_or(Row);
  }
  return Givers;
}

std::vector<std::vector<uint32_t>> Join::ofEntries(ArrayRef<uint32_t> RowOf,
                                                   ArrayRef<Column> Columns) const {
  std::vector<std::vector<uint32_t>> Givers;
  if (!needJoining(Columns))
    return Givers;
  // The rows of a multimap stay apart.
  std::optional<DistinctKeys> Distinct;
  if (!Keys.Schema.keepsRepeats())
    Distinct.emplace(Keys);
  for (const Column &Col : Columns) {
    Givers.push_back(Distinct ? winners(RowOf, *Distinct, Col) : RowOf.vec());
    for (const auto &[Row, Entry] : llvm::zip(Givers.back(), Keys.Entries))
      if (!Col.isGivenIn(Row))
        checkDefault(Entry, Row, Col);
  }
  return Givers;
}

std::vector<KeyRange> Join::settled(std::vector<KeyRange> Rows, ArrayRef<Column> Columns) const {
  const auto Tie = [&](const KeyRange &Earlier, const KeyRange &Later) {
    const auto *Differing = llvm::find_if(Columns, [&](const Column &Col) {
      return Col.Values[Earlier.row()] != Col.Values[Later.row()];
    });
    if (Differing != Columns.end())
      checkAgreement(ordinalBytes(std::max(Earlier.First, Later.First)), Earlier.row(), Later.row(),
                     *Differing);
  };
  return mayTie(Options) ? disjoint(std::move(Rows), Ranks, Tie)
                         : disjoint(std::move(Rows), Ranks, nullptr);
}

std::vector<KeyRange> Join::ofRanges(std::vector<KeyRange> Rows,
                                     std::vector<Column> &Columns) const {
  if (!needJoining(Columns))
    return settled(std::move(Rows), Columns);

  // Every key of a piece is in the same rows.
  std::vector<uint64_t> Lasts;
  for (const KeyRange &Row : Rows)
    Lasts.insert(Lasts.end(), {Row.First - 1, Row.Last});
  llvm::sort(Lasts);
  std::vector<KeyRange> Pieces;
  for (const KeyRange &Range : disjoint(Rows, Ranks, nullptr))
    for (uint64_t First = Range.First;; First = Pieces.back().Last + 1)
      if (Pieces.emplace_back(KeyRange{First, *llvm::lower_bound(Lasts, First), Range.Value})
              .Last == Range.Last)
        break;

  for (Column &Col : Columns) {
    std::vector<KeyRange> Giving;
    llvm::copy_if(Rows, std::back_inserter(Giving),
                  [&](const KeyRange &Row) { return Col.isGivenIn(Row.row()); });
    Giving = settled(std::move(Giving), Col);
    std::vector<StringRef> Values;
    auto Giver = Giving.begin();
    for (const KeyRange &Piece : Pieces) {
      Giver = std::find_if(Giver, Giving.end(),
                           [&](const KeyRange &Row) { return Row.Last >= Piece.First; });
      const bool IsGiven = Giver != Giving.end() && Giver->First <= Piece.First;
      if (!IsGiven)
        checkDefault(ordinalBytes(Piece.First), Piece.row(), Col);
      Values.push_back(Col.Values[IsGiven ? Giver->row() : Piece.row()]);
    }
    Col.Values = std::move(Values);
    Col.IsGiven.clear();
  }
  for (size_t Place = 0; Place < Pieces.size(); ++Place)
    Pieces[Place].Value = Place;
  return Pieces;
}

} // namespace espalier
