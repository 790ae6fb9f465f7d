// How far the blocks of one stage overlap does not depend on the other stages, so each is laid out
// once, and every choice of stages is priced from those.
#include "methods/ranges/Cells.h"
#include "methods/ranges/Overlap.h"

#include <espalier/staged.h>

#include "llvm/ADT/DenseMap.h"

namespace espalier {
namespace {

constexpr uint32_t StageCount = 5, LongestBlockLog = 10, LongestTopLog = 20;
/// Of the tree's nodes, and of the entries of one stage; and of those that are searched for
/// overlaps.
constexpr size_t MostNodes = 1 << 20, MostStageEntries = 1 << 22, MostOverlapped = 1 << 16;

struct StagedLayout : Layout {
  ESPALIER_FIELDS(number_bits, stage1, stage1_bits, shift1, scale1, stage2, stage2_bits, shift2,
                  scale2, stage3, stage3_bits, shift3, scale3, stage4, stage4_bits, shift4, scale4,
                  stage5, stage5_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    for (const uint32_t Width : {stage1_bits, stage2_bits, stage3_bits, stage4_bits})
      if (Width) {
        Code.add("staged.step", Called.At);
        countArrayReads(Code, Width, Called.At);
      }
    countArrayReads(Code, stage5_bits, Called.At);
  }
};

/// Blocks of size 2^High, as entries of Width bits for those of size 2^Low.
struct StageShape {
  uint32_t Low, High, Width;
  /// Blocks start at multiples of 2^Scale.
  uint32_t Scale;
};

/// Stages from the cells up.
struct Stack {
  llvm::SmallVector<StageShape, StageCount> Stages = {};
  uint64_t Bytes = 0, Tenths = 0;
  /// What an entry of the next stage needs.
  uint32_t NextWidth = 0;
};

class StageSearch {
public:
  StageSearch(const BlockTree &Tree, uint64_t Greatest, const Request &Job)
      : Tree(Tree), Greatest(Greatest), Job(Job), Reaching(Tree.Top + 1) {}

  std::optional<Stack> best() {
    Reaching[0] = {{.NextWidth = widthFor(greatestOf(Tree.Cells))}};
    for (uint32_t Low = 0; Low < Tree.Top; ++Low) {
      if (Reaching[Low].empty())
        continue;
      if (Tree.Top - Low <= LongestTopLog)
        extend({Low, Tree.Top, 0, 0}, (Greatest >> Low) + 1, 0);
      for (uint32_t High = Low + 1; High < Tree.Top && High <= Low + LongestBlockLog; ++High)
        extendByBlocks(Low, High);
    }
    const auto Weight = [&](const Stack &Whole) {
      constexpr Cost PerByte[] = {46, 5, 1};
      return PerByte[static_cast<size_t>(Job.Goal)] * log2Cost(Whole.Bytes) +
             log2Cost(FunctionTenths + Whole.Tenths + 10 * missTime(Whole.Bytes, Job.Target));
    };
    const auto Best =
        std::min_element(Reaching.back().begin(), Reaching.back().end(),
                         [&](const Stack &A, const Stack &B) { return Weight(A) < Weight(B); });
    return Best == Reaching.back().end() ? std::nullopt : std::optional(*Best);
  }

  OverlappedBlocks layOut(const StageShape &Shape) const {
    const size_t Length = size_t{1} << (Shape.High - Shape.Low);
    std::vector<uint32_t> Blocks = Tree.entries(Shape.High, Shape.Low, Greatest);
    return Shape.High == Tree.Top ? OverlappedBlocks{std::move(Blocks), {}}
                                  : overlapBlocks(Blocks, Length, size_t{1} << Shape.Scale);
  }

private:
  void extendByBlocks(uint32_t Low, uint32_t High) {
    const uint64_t Entries = Tree.countAt(High) << (High - Low);
    if (Entries > MostStageEntries)
      return;
    extend({Low, High, 0, High - Low}, Entries, Tree.countAt(High) - 1);
    for (uint32_t Scale = 0; Scale < High - Low && Entries <= MostOverlapped; ++Scale) {
      const OverlappedBlocks Laid = layOut({Low, High, 0, Scale});
      extend({Low, High, 0, Scale}, Laid.Entries.size(),
             *std::max_element(Laid.Starts.begin(), Laid.Starts.end()) >> Scale);
    }
  }

  void extend(StageShape Shape, uint64_t Entries, uint64_t GreatestStart) {
    const bool IsTop = Shape.High == Tree.Top;
    std::vector<Stack> &Kept = Reaching[Shape.High];
    for (const Stack &Below : Reaching[Shape.Low])
      for (const uint32_t Width : {Below.NextWidth, std::bit_ceil(std::max(Below.NextWidth, 8U))}) {
        const bool IsWhole = Width == 8 || Width == 16 || Width == 32;
        Stack Grown = Below;
        Shape.Width = Width;
        Grown.Stages.push_back(Shape);
        constexpr uint64_t WholeReadBytes = 20, BitReadBytes = 40;
        constexpr uint64_t WholeReadTenths = 3, BitReadTenths = 7, ScaleTenths = 1;
        Grown.Bytes += (Entries * Width + 7) / 8 + (IsWhole ? WholeReadBytes : BitReadBytes);
        Grown.Tenths +=
            (IsWhole ? WholeReadTenths : BitReadTenths) + (Shape.Scale ? ScaleTenths : 0);
        Grown.NextWidth = IsTop ? 0 : std::max(widthFor(GreatestStart), 1U);
        const auto Beats = [&](const Stack &A, const Stack &B) {
          return A.Bytes <= B.Bytes && A.Tenths <= B.Tenths && A.NextWidth <= B.NextWidth &&
                 (IsTop || A.Stages.size() <= B.Stages.size());
        };
        if (Grown.Stages.size() + !IsTop > StageCount ||
            llvm::any_of(Kept, [&](const Stack &Other) { return Beats(Other, Grown); }))
          continue;
        std::erase_if(Kept, [&](const Stack &Other) { return Beats(Grown, Other); });
        Kept.push_back(std::move(Grown));
      }
  }

  const BlockTree &Tree;
  const uint64_t Greatest;
  const Request &Job;
  /// By the size of their last stage's blocks, the stacks that no other beats in every way.
  std::vector<std::vector<Stack>> Reaching;
};

} // namespace

Expected<EncodedCells> encodeStaged(const CellStretches &Given, const Request &Job) {
  const BlockTree Tree(Given, std::max(widthFor(Given.Lasts.back()), 1U),
                       {.MostVisits = MostNodes});
  StageSearch Search(Tree, Given.Lasts.back(), Job);
  const std::optional<Stack> Chosen = Tree.isWhole() ? Search.best() : std::nullopt;
  if (!Chosen)
    return failure("the ranges are too many and too scattered for blocks to be shared");

  StagedLayout Fields{};
  Fields.number_bits = Fields.shift1 = Fields.shift2 = Fields.shift3 = Fields.shift4 = Tree.Top;
  const std::array<uint32_t *, 4> Slots[] = {
      {&Fields.stage5, &Fields.stage5_bits, nullptr, nullptr},
      {&Fields.stage4, &Fields.stage4_bits, &Fields.shift4, &Fields.scale4},
      {&Fields.stage3, &Fields.stage3_bits, &Fields.shift3, &Fields.scale3},
      {&Fields.stage2, &Fields.stage2_bits, &Fields.shift2, &Fields.scale2},
      {&Fields.stage1, &Fields.stage1_bits, &Fields.shift1, &Fields.scale1}};
  Packer Out;
  // What an entry holds for each block below it.
  std::vector<uint64_t> Held = Tree.Cells;
  for (size_t Index = 0; Index < Chosen->Stages.size(); ++Index) {
    const StageShape &Shape = Chosen->Stages[Index];
    const OverlappedBlocks Laid = Search.layOut(Shape);
    const auto [Offset, Width, Shift, Scale] = Slots[Index];
    *Offset =
        Out.addArray("stage " + std::to_string(StageCount - Index),
                     llvm::map_range(Laid.Entries, [&](uint32_t Block) { return Held[Block]; }),
                     *Width = Shape.Width);
    if (Index)
      std::tie(*Shift, *Scale) = std::pair(Shape.Low, Chosen->Stages[Index - 1].Scale);
    Held.clear();
    for (const uint32_t Start : Laid.Starts)
      Held.push_back(Start >> Shape.Scale);
  }
  Part Packed = Out.finish("staged", Fields, Fields.fields());
  EncodedCells Result = cellsOf(std::move(Packed), v1::staged<StagedLayout>{Fields},
                                Chosen->Tenths + 10 * missTime(Chosen->Bytes, Job.Target));
  Result.Measures = {{"stages", static_cast<double>(Chosen->Stages.size())}};
  return Result;
}

} // namespace espalier
