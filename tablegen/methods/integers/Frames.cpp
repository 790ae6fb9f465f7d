#include "methods/integers/Numbers.h"

#include <espalier/frames.h>

namespace espalier {
namespace {

struct FramesLayout : Layout, BlockFields {
  ESPALIER_FIELDS(block_log, search_steps, is_sorted, shift_bits, width_bits)
};

void countFrames(Tally &Code, const Calls &Called, const FramesLayout &Fields, size_t DataBytes) {
  const uint64_t Reads = Called.At + Called.Next;
  const uint64_t Opens = Reads + Called.Search;
  // A search is unrolled, among the blocks and within one.
  const uint64_t BlockSteps = Called.Search * Fields.search_steps;
  const uint64_t Steps = Called.Search * Fields.block_log / 2;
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
    Code.add("frames.wide", 3 * Steps + Reads);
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
  // A search takes two bits of the index at a time.
  for (uint32_t Log = IsSorted ? 4 : 3; Log <= 6; Log += 1 + IsSorted)
    for (const bool MayShift : {false, true})
      if (Framing Tried(Values, Log, IsSorted, MayShift);
          Tried.bits(LastBits) < Best.bits(LastBits))
        Best = std::move(Tried);
  FramesLayout &Fields = Best.Fields;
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
  for (size_t Left = Lasts.size(); Left >= 4; Left -= Left / 4 * 3)
    ++Fields.search_steps;
  Fields.stream = Out.add("blocks", Stream);
  Out.keepReadable(8);
  Part Packed = Out.finish("frames", Fields, Fields.fields(Fields.BlockFields::fields()));
  Packed.CountCode = [Fields, Bytes = Packed.Bytes.size()](Tally &Code, const Calls &Called) {
    countFrames(Code, Called, Fields, Bytes);
  };
  Numbers Result = numbersOf(std::move(Packed), v1::frames<FramesLayout>{Fields});
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  constexpr uint64_t NextTime = 2, ReadTime = 3, CallTime = 8, BisectionTime = 2, SearchMisses = 4;
  Result.NextTime = NextTime;
  Result.AtTime = ReadTime + Miss;
  Result.SearchTime = CallTime + BisectionTime * widthFor(Values.size()) + SearchMisses * Miss;
  return Result;
}

} // namespace

NumberMethod framesMethod() {
  return {.Name = "frames",
          .Sorted = encodeFrames</*IsSorted=*/true>,
          .Sequence = encodeFrames</*IsSorted=*/false>,
          .TakesRepeats = true};
}

} // namespace espalier
