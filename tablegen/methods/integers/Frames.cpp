#include "methods/integers/Numbers.h"

#include <espalier/guided.h>

namespace espalier {
namespace {

struct FramesLayout : Layout, BlockFields {
  ESPALIER_FIELDS(block_log, search_steps, is_sorted, shift_bits, width_bits)
};

struct GuidedLayout : FramesLayout {
  ESPALIER_FIELDS(guide, guide_bits, guide_shift, window)
};

uint32_t searchStepsFor(size_t Blocks) {
  uint32_t Steps = 0;
  for (; Blocks >= 4; Blocks -= Blocks / 4 * 3)
    ++Steps;
  return Steps;
}

/// Adds a guide of at most MostBytes if that saves two steps, and sets the window.
void addGuide(Packer &Out, ArrayRef<uint64_t> Lasts, uint64_t MostBytes, GuidedLayout &Fields) {
  const uint32_t EntryBits = roundedWidth(widthFor(Lasts.size()), 7);
  if (Lasts.size() < 256 || 8 * MostBytes < 16 * EntryBits)
    return;
  const uint32_t IndexBits = llvm::Log2_64(8 * MostBytes / EntryBits);
  const uint32_t Shift = std::max(widthFor(Lasts.back()), IndexBits) - IndexBits;
  const auto BlockOf = [&](uint64_t Number) {
    return static_cast<uint32_t>(llvm::lower_bound(Lasts, std::min(Number, Lasts.back())) -
                                 Lasts.begin());
  };
  std::vector<uint32_t> Firsts;
  uint32_t Window = 0;
  for (uint64_t Entry = 0; Entry <= Lasts.back() >> Shift; ++Entry) {
    Firsts.push_back(BlockOf(Entry << Shift));
    Window = std::max(Window, BlockOf(((Entry + 1) << Shift) - 1) - Firsts.back() + 1);
  }
  if (searchStepsFor(Window) + 2 > searchStepsFor(Lasts.size()))
    return;
  for (uint32_t &First : Firsts)
    First = std::min(First, size32(Lasts) - Window);
  std::tie(Fields.guide_bits, Fields.guide_shift, Fields.window) =
      std::tuple(EntryBits, Shift, Window);
  Fields.guide = Out.addArray("guide", Firsts, EntryBits);
}

void countFrames(Tally &Code, const Calls &Called, const FramesLayout &Fields, size_t DataBytes) {
  const uint64_t Reads = Called.At + Called.Next;
  const uint64_t Opens = Reads + Called.Search;
  // A search is unrolled, among the blocks and within one.
  const uint64_t BlockSteps = Called.Search * Fields.search_steps;
  const uint64_t Steps = Called.Search * Fields.block_log;
  Code.add("frames.at", Reads);
  Code.add("frames.search", Called.Search);
  Code.add("frames.block_step", BlockSteps);
  if (Fields.last_bits % 8)
    Code.add("frames.block_step_in_bits", BlockSteps);
  if (Fields.shift_bits)
    Code.add("frames.shift", Opens);
  if (Fields.block_count <= 1) {
    Code.add("frames.lone_search_step", Steps);
    if (DataBytes > 12)
      Code.add("frames.lone_read", Reads);
    return;
  }
  Code.add("frames.search_step", Steps);
  Code.add("frames.open", Opens);
  if (Fields.last_bits > 57)
    Code.add("frames.wide", Steps + Reads);
  Fields.countIndexReads(Code, 0, Opens);
}

struct Frame {
  uint64_t Last;
  uint32_t Shift, Width;
};

struct Framing {
  Framing(ArrayRef<uint64_t> Values, uint32_t Log, bool IsSorted, bool MayShift) {
    Fields.block_log = Log;
    Fields.is_sorted = IsSorted;
    for (size_t First = 0; First < Values.size(); First += size_t{1} << Log) {
      const ArrayRef<uint64_t> Block = Values.drop_front(First).take_front(size_t{1} << Log);
      const uint64_t Last = greatestOf(Block);
      uint64_t Distances = 0;
      for (const uint64_t Value : Block)
        Distances |= Last - Value;
      const auto Shift =
          static_cast<uint32_t>(MayShift && Distances ? std::countr_zero(Distances) : 0);
      Frames.push_back({Last, Shift, widthFor(Distances >> Shift)});
      Fields.shift_bits = std::max(Fields.shift_bits, widthFor(Shift));
      Fields.width_bits = std::max(Fields.width_bits, widthFor(Frames.back().Width));
      Widths += Frames.back().Width;
    }
  }

  uint64_t stored() const { return (uint64_t{1} << Fields.block_log) - Fields.is_sorted; }
  uint64_t bits(uint32_t LastBits) const {
    return Widths * stored() +
           Frames.size() * (LastBits + Fields.shift_bits + Fields.width_bits + widthFor(Widths));
  }

  FramesLayout Fields{};
  std::vector<Frame> Frames;
  uint64_t Widths = 0;
};

template <bool IsSorted>
Expected<Numbers> encodeFrames(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  const uint32_t LastBits = widthFor(greatestOf(Values));
  Framing Best(Values, 4, IsSorted, /*MayShift=*/false);
  for (uint32_t Log = IsSorted ? 4 : 3; Log <= 6; Log += 1 + IsSorted)
    for (const bool MayShift : {false, true})
      if (Framing Tried(Values, Log, IsSorted, MayShift);
          Tried.bits(LastBits) < Best.bits(LastBits))
        Best = std::move(Tried);
  GuidedLayout Fields{};
  static_cast<FramesLayout &>(Fields) = Best.Fields;
  BitWriter Stream;
  std::vector<uint64_t> Lasts, Starts;
  for (const Frame &Block : Best.Frames) {
    const size_t First = Lasts.size() << Fields.block_log;
    Lasts.push_back(Block.Last);
    Starts.push_back((Stream.bitCount() / Best.stored() << Fields.width_bits | Block.Width)
                         << Fields.shift_bits |
                     Block.Shift);
    for (size_t Index = First; Index < First + Best.stored(); ++Index)
      Stream.write(Index < Values.size() ? (Block.Last - Values[Index]) >> Block.Shift : 0,
                   Block.Width);
  }
  Packer Out;
  addSkipIndex(Out, Lasts, Starts, Fields, IsSorted && Needs.Goal != OptimizeFor::Size ? 7 : 0,
               Needs.Goal != OptimizeFor::Size ? 4 : 0);
  Fields.stream = Out.add("blocks", Stream);
  Out.keepReadable(8);
  if (IsSorted && Needs.Search && Needs.Goal != OptimizeFor::Size)
    addGuide(Out, Lasts, Out.size() / 32, Fields);
  const size_t Window = Fields.window ? Fields.window : Lasts.size();
  Fields.search_steps = searchStepsFor(Window);
  const std::vector<Field> Unguided = Fields.FramesLayout::fields(Fields.BlockFields::fields());
  Part Packed = Fields.window ? Out.finish("guided", Fields, Fields.fields(Unguided))
                              : Out.finish("frames", Fields, Unguided);
  Packed.CountCode = [Fields, Bytes = Packed.Bytes.size()](Tally &Code, const Calls &Called) {
    countFrames(Code, Called, Fields, Bytes);
    countArrayReads(Code, Fields.guide_bits, Called.Search);
  };
  Numbers Result = Fields.window ? numbersOf(std::move(Packed), v1::guided<GuidedLayout>{{Fields}})
                                 : numbersOf(std::move(Packed), v1::frames<FramesLayout>{Fields});
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  constexpr uint64_t NextTime = 2, ReadTime = 3, CallTime = 8, BisectionTime = 2, SearchMisses = 4;
  Result.NextTime = NextTime;
  Result.AtTime = ReadTime + Miss;
  Result.SearchTime =
      CallTime + BisectionTime * widthFor(std::min(Values.size(), Window << Fields.block_log)) +
      SearchMisses * Miss;
  return Result;
}

} // namespace

NumberMethod framesMethod() {
  return {.Name = "frames",
          .OtherDecoder = "guided",
          .Sorted = encodeFrames</*IsSorted=*/true>,
          .Sequence = encodeFrames</*IsSorted=*/false>,
          .TakesRepeats = true};
}

} // namespace espalier
