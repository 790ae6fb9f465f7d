#include "methods/integers/BlockTree.h"

namespace espalier {

BlockTree::BlockTree(const CellStretches &Given, uint32_t Top, Limits Bounds)
    : Top(Top), Bounds(Bounds), Levels(Top + 1) {
  assert(!Given.Lasts.empty() && Given.Lasts.size() == Given.Cells.size());
  // Stretches that start past the array are not in it.
  const size_t Count =
      Top == 64 ? Given.Lasts.size()
                : static_cast<size_t>(llvm::lower_bound(Given.Lasts, (uint64_t{1} << Top) - 1) -
                                      Given.Lasts.begin()) +
                      1;
  numberCells(ArrayRef<uint64_t>(Given.Cells).take_front(Count));
  if (Bounds.StartsWithZeros)
    uniform(Top, 0);
  Root = build(Given, Top, 0);
  for (Level &Built : Levels)
    Built.Known = decltype(Built.Known)();
}

std::vector<uint32_t> BlockTree::entries(uint32_t High, uint32_t Low, uint64_t Last) const {
  assert(isWhole() && Low <= High && High <= Top);
  std::vector<uint32_t> Out;
  if (High == Top)
    append(Out, Root, High, Low, (Last >> Low) + 1);
  else
    for (uint32_t Block = 0; Block < countAt(High); ++Block)
      append(Out, Block, High, Low, uint64_t{1} << (High - Low));
  return Out;
}

void BlockTree::append(std::vector<uint32_t> &Out, uint32_t Block, uint32_t High, uint32_t Low,
                       uint64_t Count) const {
  if (High == Low)
    return Out.push_back(Block);
  const uint64_t Half = uint64_t{1} << (High - 1 - Low);
  append(Out, Levels[High].Halves[Block].first, High - 1, Low, std::min(Count, Half));
  if (Count > Half)
    append(Out, Levels[High].Halves[Block].second, High - 1, Low, Count - Half);
}

void BlockTree::numberCells(ArrayRef<uint64_t> Given) {
  // As a pair, which DenseMap hashes by all its bits, and which is never one of its reserved keys.
  llvm::DenseMap<std::pair<uint64_t, uint32_t>, uint32_t> Numbers;
  const auto NumberOf = [&](uint64_t Cell) {
    const auto [Entry, IsNew] =
        Numbers.try_emplace({Cell, static_cast<uint32_t>(Cell >> 33)}, size32(Cells));
    if (IsNew)
      Cells.push_back(Cell);
    return Entry->second;
  };
  if (Bounds.StartsWithZeros)
    NumberOf(0);
  CellOfStretch.reserve(Given.size());
  for (const uint64_t Cell : Given)
    CellOfStretch.push_back(NumberOf(Cell));
  Blocks = Top ? Cells.size() : 0;
}

uint32_t BlockTree::nodeOf(uint32_t Log, uint32_t Lower, uint32_t Upper) {
  const auto [Entry, IsNew] = Levels[Log].Known.try_emplace({Lower, Upper}, countAt(Log));
  if (IsNew) {
    Levels[Log].Halves.emplace_back(Lower, Upper);
    Blocks += Log != Top;
  }
  return Entry->second;
}

uint32_t BlockTree::uniform(uint32_t Log, uint32_t Cell) {
  if (!Log)
    return Cell;
  const auto [Entry, IsNew] = Levels[Log].Uniform.try_emplace(Cell);
  if (IsNew) {
    const uint32_t Half = uniform(Log - 1, Cell);
    Entry->second = nodeOf(Log, Half, Half);
    ++Visits;
  }
  return Entry->second;
}

uint32_t BlockTree::build(const CellStretches &Given, uint32_t Log, uint64_t First) {
  while (Stretch + 1 < Given.Lasts.size() && Given.Lasts[Stretch] < First)
    ++Stretch;
  if (!isWhole())
    return 0;
  if (!Log || Stretch + 1 == Given.Lasts.size() ||
      Given.Lasts[Stretch] - First >= UINT64_MAX >> (64 - Log))
    return uniform(Log, CellOfStretch[Stretch]);
  ++Visits;
  const uint32_t Lower = build(Given, Log - 1, First);
  return nodeOf(Log, Lower, build(Given, Log - 1, First + (uint64_t{1} << (Log - 1))));
}

} // namespace espalier
