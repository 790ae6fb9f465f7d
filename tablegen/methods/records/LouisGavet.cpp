#include "methods/records/CharacterCodes.h"

namespace espalier {

CodeStage encodeLouisGavet(const RecordBlocks &Blocks) {
  const Letters Alphabet(Histogram(Blocks.Text.Items).commonest());
  const uint32_t Bits = widthFor(std::max(Alphabet.size(), 1U) - 1);
  // A group is its cell, and below that its pair. Letter 0 stands before a block, and pads it.
  Records<uint32_t> Groups;
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    const ArrayRef<uint8_t> Text = Blocks[Block];
    const auto RankAt = [&](size_t At) -> uint32_t {
      return At < Text.size() ? Alphabet.Rank[Text[At]] : 0;
    };
    for (size_t At = 0; At < Text.size(); At += 3)
      Groups.Items.push_back((RankAt(At - 1) << Bits | RankAt(At + 2)) << 2 * Bits |
                             RankAt(At + 1) << Bits | RankAt(At));
    Groups.endRecord();
  }
  std::vector<uint32_t> Matrix = Groups.Items, Cells, Starts;
  llvm::sort(Matrix);
  Matrix.erase(std::unique(Matrix.begin(), Matrix.end()), Matrix.end());
  for (uint32_t Index = 0; Index < Matrix.size(); ++Index)
    if (Cells.empty() || Cells.back() != Matrix[Index] >> 2 * Bits) {
      Cells.push_back(Matrix[Index] >> 2 * Bits);
      Starts.push_back(Index);
    }
  Starts.push_back(size32(Matrix));

  CodeWriter Out(Alphabet.Values, 1);
  LouisGavetLayout Fields{};
  Fields.letter_bits = Bits;
  Fields.cell_count = size32(Cells);
  Fields.start_bits = widthFor(Starts);
  Fields.cells = Out.Tables.addArray("matrix cells", Cells, 2 * Bits);
  Fields.starts = Out.Tables.addArray("matrix starts", Starts, Fields.start_bits);
  Fields.pairs = Out.Tables.addArray("matrix pairs", Matrix, 2 * Bits);
  for (uint32_t Block = 0; Block < Groups.size(); ++Block) {
    Out.startBlock();
    for (const uint32_t Group : Groups[Block]) {
      const auto Cell =
          static_cast<size_t>(llvm::lower_bound(Cells, Group >> 2 * Bits) - Cells.begin());
      const ArrayRef<uint32_t> Choices(&Matrix[Starts[Cell]], Starts[Cell + 1] - Starts[Cell]);
      Out.Stream.write(Cells[Cell], Bits);
      Out.Stream.write(static_cast<uint64_t>(llvm::lower_bound(Choices, Group) - Choices.begin()),
                       widthFor(Choices.size() - 1));
    }
  }
  return Out.finish("louis_gavet", Fields, Fields.start_bits > 25 ? 8 : 4);
}

} // namespace espalier
