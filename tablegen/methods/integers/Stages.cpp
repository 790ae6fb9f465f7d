// Multi-stage tables. How many distinct blocks there are of one size does not depend on the other
// stages, so every choice of stages can be priced from one pass over the sizes.
#include "methods/integers/Numbers.h"

#include <espalier/stages.h>

#include "llvm/ADT/DenseMap.h"

namespace espalier {
namespace {

constexpr uint32_t MostStages = 4, MostStageLog = 20;

struct StagesLayout : Layout {
  ESPALIER_FIELDS(is_bitmap, index_bits, stage1, stage1_bits, shift1, stage2, stage2_bits, shift2,
                  stage3, stage3_bits, shift3, stage4, stage4_bits, shift4, leaves, value_bits)
};

/// The blocks of one size that are not all zeros, in order, as their position and number.
using Level = std::vector<std::pair<uint64_t, uint32_t>>;

class BlockTree {
public:
  /// Cells are the array's elements that are not 0. Gives up at MostBlocks distinct blocks.
  BlockTree(Level Cells, std::vector<uint64_t> CellValues, uint32_t IndexBits, uint64_t MostBlocks)
      : Values(std::move(CellValues)), Halves(1), Counts{Values.size()} {
    for (uint64_t Blocks = 0;
         Counts.size() <= IndexBits && (Blocks += Counts.back()) < MostBlocks;) {
      llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Known;
      auto &Pairs = Halves.emplace_back(1);
      Level Above;
      for (size_t At = 0; At < Cells.size();) {
        const uint64_t Position = Cells[At].first / 2;
        std::pair<uint32_t, uint32_t> Pair;
        for (; At < Cells.size() && Cells[At].first / 2 == Position; ++At)
          (Cells[At].first % 2 ? Pair.second : Pair.first) = Cells[At].second;
        const auto [Entry, IsNew] = Known.try_emplace(Pair, size32(Pairs));
        if (IsNew)
          Pairs.push_back(Pair);
        Above.emplace_back(Position, Entry->second);
      }
      Counts.push_back(Pairs.size());
      Cells = std::move(Above);
    }
    Root = Cells.empty() ? 0 : Cells[0].second;
  }

  /// Writes the first Count blocks of size 2^Low in a block of size 2^High.
  void write(BitWriter &Out, uint32_t Block, uint32_t High, uint32_t Low, uint64_t Count,
             uint32_t Width) const {
    for (uint64_t Index = 0; Index < Count; ++Index) {
      uint32_t Half = Block;
      for (uint32_t Log = High; Log > Low && Half; --Log)
        Half = Index >> (Log - Low - 1) & 1 ? Halves[Log][Half].second : Halves[Log][Half].first;
      Out.write(Low ? Half : Values[Half], Width);
    }
  }

  std::vector<uint64_t> Values;
  /// By log2 of the size; block 0 is all zeros.
  std::vector<std::vector<std::pair<uint32_t, uint32_t>>> Halves;
  std::vector<uint64_t> Counts;
  uint32_t Root = 0;
};

class StagePlanner {
public:
  StagePlanner(const BlockTree &Tree, uint64_t LastIndex, OptimizeFor Goal)
      : Tree(Tree), LastIndex(LastIndex), Top(widthFor(LastIndex)), Goal(Goal) {}

  uint32_t widthAt(uint32_t Log) const {
    if (!Log)
      return widthFor(greatestOf(Tree.Values));
    return roundedWidth(std::max(widthFor(Tree.Counts[Log] - 1), 1U),
                        Goal == OptimizeFor::Speed ? 3 : 0);
  }

  uint64_t entriesOf(uint32_t High, uint32_t Low) const {
    return High == Top ? (LastIndex >> Low) + 1 : Tree.Counts[High] << (High - Low);
  }

  /// The logs of the block sizes, from 0 up, and the bits that they take.
  using Cuts = std::pair<std::vector<uint32_t>, uint64_t>;

  std::optional<Cuts> best() const {
    std::vector<std::optional<Cuts>> Reaching(Top + 1);
    Reaching[0] = {{0}, 0};
    std::optional<Cuts> Best = Top ? std::nullopt : Reaching[0];
    for (uint32_t Stages = 0; Top && Stages <= MostStages; ++Stages) {
      std::vector<std::optional<Cuts>> Further(Top + 1);
      for (uint32_t Low = 0; Low < Top; ++Low)
        for (uint32_t High = Low + 1; Reaching[Low] && High <= std::min(Top, Low + MostStageLog);
             ++High) {
          const uint64_t Bits = Reaching[Low]->second + entriesOf(High, Low) * widthAt(Low);
          if (Further[High] && Further[High]->second <= Bits)
            continue;
          Further[High] = {Reaching[Low]->first, Bits};
          if (High < Top)
            Further[High]->first.push_back(High);
        }
      if (Further[Top] && (!Best || weigh(*Further[Top]) < weigh(*Best)))
        Best = Further[Top];
      Reaching = std::move(Further);
    }
    return Best;
  }

private:
  Cost weigh(const Cuts &Stages) const {
    constexpr uint64_t StageCodeBits = 240;
    const Cost Bits = log2Cost(Stages.second + StageCodeBits * Stages.first.size());
    return Bits * (Goal == OptimizeFor::Size       ? 100
                   : Goal == OptimizeFor::Balanced ? 5
                                                   : 1) +
           log2Cost(2 + 2 * Stages.first.size());
  }

  const BlockTree &Tree;
  const uint64_t LastIndex;
  const uint32_t Top;
  const OptimizeFor Goal;
};

Expected<Numbers> encode(Level Cells, std::vector<uint64_t> Values, uint64_t LastIndex,
                         bool IsBitmap, uint64_t Count, const NumberNeeds &Needs) {
  StagesLayout Fields{};
  Fields.is_bitmap = IsBitmap;
  Fields.index_bits = widthFor(LastIndex);
  // Past twice the bytes of 64-bit values, nothing is gained.
  const uint64_t MostBits = std::min<uint64_t>(128 * Count + (1 << 19), 1U << 31);
  const BlockTree Tree(std::move(Cells), std::move(Values), Fields.index_bits, MostBits / 16);
  const StagePlanner Planning(Tree, LastIndex, Needs.Goal);
  const auto Chosen = Tree.Counts.size() > Fields.index_bits ? Planning.best() : std::nullopt;
  if (!Chosen || Chosen->second > MostBits)
    return failure("the values are too scattered for blocks to be shared");

  Packer Out;
  const std::array<uint32_t *, 3> Slots[] = {{&Fields.leaves, &Fields.value_bits, nullptr},
                                             {&Fields.stage4, &Fields.stage4_bits, &Fields.shift4},
                                             {&Fields.stage3, &Fields.stage3_bits, &Fields.shift3},
                                             {&Fields.stage2, &Fields.stage2_bits, &Fields.shift2},
                                             {&Fields.stage1, &Fields.stage1_bits, &Fields.shift1}};
  Fields.shift1 = Fields.shift2 = Fields.shift3 = Fields.shift4 = Fields.index_bits;
  const std::vector<uint32_t> &Logs = Chosen->first;
  for (size_t Stage = Logs.size(); Stage--;) {
    const auto [Offset, Width, Shift] = Slots[Stage];
    const uint32_t Low = Logs[Stage];
    *Width = Planning.widthAt(Low);
    if (Shift)
      *Shift = Low;
    BitWriter Entries;
    if (Stage + 1 == Logs.size())
      Tree.write(Entries, Tree.Root, Fields.index_bits, Low, (LastIndex >> Low) + 1, *Width);
    else
      for (uint32_t High = Logs[Stage + 1], Block = 0; Block < Tree.Counts[High]; ++Block)
        Tree.write(Entries, Block, High, Low, uint64_t{1} << (High - Low), *Width);
    *Offset =
        Out.add(Stage ? "stage " + std::to_string(MostStages + 1 - Stage) : "leaves", Entries);
  }
  Part Packed = Out.finish("stages", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::stages<StagesLayout>{Fields}, Needs);
  Result.SearchTime = Result.AtTime =
      3 * Logs.size() / 2 + missTime(Result.Packed->dataBytes(), Needs.Target);
  Result.NextTime = Logs.size() * (IsBitmap ? 12 : 1);
  Result.Measures = {{"stages", static_cast<double>(Logs.size())}};
  return Result;
}

Expected<Numbers> encodeBitmap(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  if (Needs.Rank || Needs.At)
    return failure("a bitmap gives no ids");
  Level Cells;
  for (const uint64_t Value : Values)
    Cells.emplace_back(Value, 1);
  return encode(std::move(Cells), {0, 1}, greatestOf(Values), true, Values.size(), Needs);
}

Expected<Numbers> encodeStagedArray(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  std::vector<uint64_t> Distinct = Values.vec();
  Distinct.push_back(0);
  std::sort(Distinct.begin(), Distinct.end());
  Distinct.erase(std::unique(Distinct.begin(), Distinct.end()), Distinct.end());
  Level Cells;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Values[Index])
      Cells.emplace_back(Index, llvm::lower_bound(Distinct, Values[Index]) - Distinct.begin());
  return encode(std::move(Cells), std::move(Distinct), Values.size() - !Values.empty(), false,
                Values.size(), Needs);
}

} // namespace

NumberMethod stagesMethod() { return {"stages", encodeBitmap, encodeStagedArray}; }

} // namespace espalier
