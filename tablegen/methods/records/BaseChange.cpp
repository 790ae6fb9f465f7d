#include "methods/records/CharacterCodes.h"

#include <numeric>

namespace espalier {

/// Orders the columns by their logarithmic weight, and cuts that order where the fewest bits
/// result.
static std::vector<bool> heavyColumns(const RecordBytes &Text, const Letters &Alphabet) {
  constexpr uint32_t MostColumns = 1024, MostRecords = 2000;
  std::vector<ArrayRef<uint8_t>> Sample;
  std::vector<uint64_t> Weights;
  for (uint32_t Record = 0; Record < Text.size(); Record += Text.size() / MostRecords + 1) {
    const ArrayRef<uint8_t> Letters = Sample.emplace_back(Text[Record].take_front(MostColumns));
    Weights.resize(std::max(Weights.size(), Letters.size()));
    for (size_t Column = 0; Column < Letters.size(); ++Column)
      Weights[Column] += widthFor(Alphabet.Rank[Letters[Column]]);
  }
  std::vector<uint32_t> Order(Weights.size());
  std::iota(Order.begin(), Order.end(), 0);
  llvm::stable_sort(Order, [&](uint32_t A, uint32_t B) { return Weights[A] > Weights[B]; });

  std::vector<uint64_t> BitsByCut(Order.size() + 1);
  for (const ArrayRef<uint8_t> Letters : Sample)
    for (const bool Heavy : {true, false})
      for (size_t Taken = 1, Count = 0, Width = 0; Taken <= Order.size(); ++Taken) {
        const size_t Cut = Heavy ? Taken : Order.size() - Taken;
        if (const uint32_t Column = Order[Cut - Heavy]; Column < Letters.size()) {
          Width = std::max<size_t>(Width, widthFor(Alphabet.Rank[Letters[Column]]));
          ++Count;
        }
        BitsByCut[Cut] += Count * Width;
      }
  std::vector<bool> IsHeavy;
  const auto Cut = std::min_element(BitsByCut.begin(), BitsByCut.end()) - BitsByCut.begin();
  for (const uint32_t Column : llvm::make_range(Order.begin(), Order.begin() + Cut)) {
    IsHeavy.resize(std::max<size_t>(IsHeavy.size(), Column + 1));
    IsHeavy[Column] = true;
  }
  return IsHeavy;
}

CodeStage encodeBaseChange(const RecordBlocks &Blocks) {
  const RecordBytes &Text = Blocks.Text;
  const Letters Alphabet(Histogram(Text.Items).commonest());
  const std::vector<bool> IsHeavy = heavyColumns(Text, Alphabet);
  const auto ZoneOf = [&](size_t Column) { return Column < IsHeavy.size() && IsHeavy[Column]; };
  CodeWriter Out(Alphabet.Values, 1);
  BaseChangeLayout Fields{{}, size32(IsHeavy), Out.Tables.addArray("zones", IsHeavy, 1), 0};
  for (uint32_t Record = 0; Record < Text.size(); ++Record) {
    if (Record % (1U << Blocks.Log) == 0)
      Out.startBlock();
    const ArrayRef<uint8_t> Letters = Text[Record];
    uint32_t Widths[2] = {};
    for (size_t Column = 0; Column < Letters.size(); ++Column)
      Widths[ZoneOf(Column)] =
          std::max(Widths[ZoneOf(Column)], widthFor(Alphabet.Rank[Letters[Column]]));
    Out.Stream.write(Widths[0] | Widths[1] << 4, 8);
    for (size_t Column = 0; Column < Letters.size(); ++Column)
      Out.Stream.write(Alphabet.Rank[Letters[Column]], Widths[ZoneOf(Column)]);
  }
  return Out.finish("base_change", Fields, 4,
                    {{"heavy_columns", static_cast<double>(llvm::count(IsHeavy, true))}});
}

} // namespace espalier
