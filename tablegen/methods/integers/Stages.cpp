// Multi-stage tables. How many distinct blocks there are of one size does not depend on the other
// stages, so every choice of stages can be priced from one pass over the sizes.
#include "methods/integers/BlockTree.h"
#include "methods/integers/Numbers.h"

#include <espalier/stages.h>

#include "llvm/ADT/DenseMap.h"

namespace espalier {
namespace {

constexpr uint32_t MostStages = 4, MostStageLog = 20;

struct StagesLayout : Layout {
  ESPALIER_FIELDS(is_bitmap, index_bits, stage1, stage1_bits, shift1, stage2, stage2_bits, shift2,
                  stage3, stage3_bits, shift3, stage4, stage4_bits, shift4, leaves, value_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Probes = Called.At + Called.Next + Called.Search;
    const uint64_t Scans = is_bitmap ? Called.Next : 0;
    Code.add("stages.scan", Scans);
    for (const uint32_t Width : {stage1_bits, stage2_bits, stage3_bits, stage4_bits})
      if (Width) {
        Code.add("stages.step", Probes);
        Code.add("stages.skip_empty", Scans);
        countArrayReads(Code, Width, Probes);
      }
    countArrayReads(Code, value_bits, Probes);
  }
};

/// Sets the cell at Index, which is past all earlier ones. Those between are 0.
void appendCell(CellStretches &Array, uint64_t Index, uint64_t Cell) {
  assert(Array.Lasts.empty() || Index > Array.Lasts.back());
  const auto Extend = [&](uint64_t Last, uint64_t Value) {
    if (!Array.Cells.empty() && Array.Cells.back() == Value) {
      Array.Lasts.back() = Last;
    } else {
      Array.Lasts.push_back(Last);
      Array.Cells.push_back(Value);
    }
  };
  if (Index != (Array.Lasts.empty() ? 0 : Array.Lasts.back() + 1))
    Extend(Index - 1, 0);
  Extend(Index, Cell);
}

class StagePlanner {
public:
  StagePlanner(const BlockTree &Tree, uint64_t LastIndex, OptimizeFor Goal)
      : Tree(Tree), LastIndex(LastIndex), Top(widthFor(LastIndex)), Goal(Goal) {}

  uint32_t widthAt(uint32_t Log) const {
    if (!Log)
      return widthFor(greatestOf(Tree.Cells));
    return roundedWidth(std::max(widthFor(Tree.countAt(Log) - 1), 1U),
                        Goal == OptimizeFor::Speed ? 3 : 0);
  }

  uint64_t entriesOf(uint32_t High, uint32_t Low) const {
    return High == Top ? (LastIndex >> Low) + 1 : Tree.countAt(High) << (High - Low);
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

Expected<Numbers> encode(CellStretches Array, bool IsBitmap, uint64_t Count,
                         const NumberNeeds &Needs) {
  const uint64_t LastIndex = Array.Lasts.empty() ? 0 : Array.Lasts.back();
  if (LastIndex != UINT64_MAX)
    appendCell(Array, UINT64_MAX, 0);
  StagesLayout Fields{};
  Fields.is_bitmap = IsBitmap;
  Fields.index_bits = widthFor(LastIndex);
  // Past twice the bytes of 64-bit values, nothing is gained.
  const uint64_t MostBits = std::min<uint64_t>(128 * Count + (1 << 19), 1U << 31);
  BlockTree Tree(Array, Fields.index_bits, {.MostBlocks = MostBits / 16, .StartsWithZeros = true});
  // The leaves of a bitmap have a bit even if it is empty.
  if (IsBitmap && Count == 0)
    Tree.Cells.push_back(1);
  const StagePlanner Planning(Tree, LastIndex, Needs.Goal);
  const auto Chosen = Tree.isWhole() ? Planning.best() : std::nullopt;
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
    const uint32_t High = Stage + 1 == Logs.size() ? Tree.Top : Logs[Stage + 1];
    for (const uint32_t Block : Tree.entries(High, Low, LastIndex))
      Entries.write(Low ? Block : Tree.Cells[Block], *Width);
    *Offset =
        Out.add(Stage ? "stage " + std::to_string(MostStages + 1 - Stage) : "leaves", Entries);
  }
  Part Packed = Out.finish("stages", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::stages<StagesLayout>{Fields});
  constexpr uint64_t TwoStagesTime = 3, ScannedStageTime = 12;
  Result.SearchTime = Result.AtTime =
      TwoStagesTime * Logs.size() / 2 + missTime(Result.Packed->dataBytes(), Needs.Target);
  Result.NextTime = Logs.size() * (IsBitmap ? ScannedStageTime : 1);
  Result.Measures = {{"stages", static_cast<double>(Logs.size())}};
  return Result;
}

Expected<Numbers> encodeBitmap(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  if (Needs.Rank || Needs.At)
    return failure("a bitmap gives no ids");
  CellStretches Bitmap;
  for (const uint64_t Value : Values)
    appendCell(Bitmap, Value, 1);
  return encode(std::move(Bitmap), /*IsBitmap=*/true, Values.size(), Needs);
}

Expected<Numbers> encodeStagedArray(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  CellStretches Array;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    appendCell(Array, Index, Values[Index]);
  return encode(std::move(Array), /*IsBitmap=*/false, Values.size(), Needs);
}

} // namespace

NumberMethod stagesMethod() {
  return {.Name = "stages", .Sorted = encodeBitmap, .Sequence = encodeStagedArray};
}

} // namespace espalier
