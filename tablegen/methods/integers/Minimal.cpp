// Uniform tables of every kind, within a few bytes of their bounds.
#include "methods/integers/Numbers.h"
#include "support/RangeWriter.h"

#include <espalier/minimal.h>
#include <espalier/radix.h>
#include <espalier/shrinking.h>

namespace espalier {
namespace {

struct GapLayout : Layout, BlockFields {
  ESPALIER_FIELDS(block_size, distinct, odds, low_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    if (!Called.At && !Called.Next && !Called.Search)
      return;
    Code.add("minimal.next");
    if (low_bits)
      Code.add("minimal.low_bits");
    if (low_bits > 16)
      Code.add("minimal.wide_low_bits");
    if (Called.At)
      Code.add("minimal.at");
    Code.add("minimal.search", Called.Search);
    Code.add("call", Called.At + Called.Next);
    countIndexReads(Code, Called.Search, 1);
  }
};

/// The decoder reads this far past the last byte that matters.
constexpr uint32_t RangeLookahead = 3;

struct GapBlocks {
  std::vector<uint8_t> Stream;
  std::vector<uint64_t> Lasts, Starts;
};

GapBlocks writeGaps(ArrayRef<uint64_t> Values, ArrayRef<uint64_t> Gaps, const GapLayout &Fields) {
  GapBlocks Out;
  for (size_t First = 0; First < Values.size(); First += Fields.block_size) {
    RangeWriter Code;
    const ArrayRef<uint64_t> Block = Gaps.drop_front(First).take_front(Fields.block_size);
    for (const uint64_t Gap : Block) {
      for (uint64_t High = Gap >> Fields.low_bits; High; --High)
        Code.writeChoice(/*Chosen=*/true, Fields.odds);
      Code.writeChoice(/*Chosen=*/false, Fields.odds);
      for (uint32_t Left = Fields.low_bits; Left;) {
        const uint32_t Width = std::min(Left, 16U);
        Left -= Width;
        Code.writeDigit(v1::low_bits(Gap >> Left, Width), 1U << Width);
      }
    }
    Out.Starts.push_back(Out.Stream.size());
    Out.Lasts.push_back(Values[First + Block.size() - 1]);
    llvm::append_range(Out.Stream, Code.finish());
  }
  return Out;
}

Expected<Numbers> encodeSorted(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  GapLayout Fields{};
  Fields.distinct = areDistinct(Values);
  std::vector<uint64_t> Gaps;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    Gaps.push_back(Index ? Values[Index] - Values[Index - 1] - Fields.distinct : 0);
  const uint64_t Count = std::max<uint64_t>(Values.size(), 1);
  // With two to four choices a gap, its low bits are so nearly uniform that 0.02 bits are lost.
  Fields.low_bits = widthFor(greatestOf(Values) / Count / 4);
  uint64_t Highs = 0;
  for (const uint64_t Gap : Gaps)
    Highs += Gap >> Fields.low_bits;
  Fields.odds = static_cast<uint32_t>(std::max<uint64_t>((Highs << 16) / (Highs + Count), 1));
  Fields.block_size = static_cast<uint32_t>(Count);
  GapBlocks Blocks = writeGaps(Values, Gaps, Fields);

  if (Needs.Search || Needs.At) {
    // The index gets 8% of the stream's bytes, padding included, and more where speed counts.
    constexpr uint64_t LongestBlock = 8192, FixedBits = 64;
    const uint64_t Allowed =
        uint64_t{Blocks.Stream.size()} * (Needs.Goal == OptimizeFor::Speed ? 200 : 64) / 100;
    const uint64_t BlockBits = widthFor(greatestOf(Values)) + widthFor(Blocks.Stream.size()) + 8;
    const uint64_t BlockCount =
        std::max<uint64_t>((Allowed - std::min(Allowed, FixedBits)) / BlockBits, 1);
    Fields.block_size =
        static_cast<uint32_t>(std::min((Count + BlockCount - 1) / BlockCount, LongestBlock));
    Blocks = writeGaps(Values, Gaps, Fields);
  }
  Packer Out;
  if (Blocks.Lasts.size() > 1)
    addSkipIndex(Out, Blocks.Lasts, Blocks.Starts, Fields);
  Out.keepReadable(Out.size() + (Out.size() ? 8 : 0));
  Fields.stream = Out.add("gaps", Blocks.Stream);
  Part Packed = Out.finish("minimal", Fields, Fields.fields(Fields.BlockFields::fields()),
                           RangeLookahead + 1);
  Numbers Result = numbersOf(std::move(Packed), v1::minimal<GapLayout>{Fields});
  constexpr uint64_t CallTime = 25, BisectionTime = 3, GapTime = 8, DigitTime = 3;
  Result.NextTime = GapTime + Highs / Count + (Fields.low_bits + 15) / 16 * DigitTime;
  const auto TimeOf = [&](uint64_t Steps) {
    return CallTime + BisectionTime * widthFor(Blocks.Lasts.size()) + Result.NextTime * Steps;
  };
  Result.SearchTime = Result.AtTime = TimeOf((Fields.block_size + 1) / 2);
  if (Needs.SearchesAll) {
    // A wide gap is where most searches end. These numbers are indices, so nothing overflows.
    uint64_t Steps = 0;
    for (size_t Index = 0; Index < Gaps.size(); ++Index)
      Steps += (Gaps[Index] + 1) * (Index % Fields.block_size + 1);
    Result.SearchTime = TimeOf(Steps / (greatestOf(Values) + 1));
  }
  return Result;
}

struct RadixLayout : Layout {
  ESPALIER_FIELDS(radix, group_size, group_bits, lows, low_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Reads = Called.At + Called.Next;
    if (Reads && !llvm::isPowerOf2_64(radix)) {
      Code.add("radix.divide", Reads);
      Code.need("divide_64");
    }
    countArrayReads(Code, group_bits, Reads);
    countArrayReads(Code, low_bits, Reads);
  }
};

RadixLayout densestGroups(uint64_t Greatest) {
  constexpr uint64_t GroupLimit = uint64_t{1} << 57;
  const uint32_t Width = widthFor(Greatest);
  RadixLayout Best{{}, 1, 1, 0, 0, Width};
  for (uint32_t Low = Width - std::min(Width, 16U); Low < Width; ++Low) {
    const uint64_t Radix = (Greatest >> Low) + 1;
    for (uint64_t Power = Radix, Size = 1; Power <= GroupLimit; Power *= Radix, ++Size) {
      const uint32_t Bits = widthFor(Power - 1);
      if ((Bits + Low * Size) * Best.group_size <
          (Best.group_bits + Best.low_bits * Best.group_size) * Size)
        Best = {{}, static_cast<uint32_t>(Radix), static_cast<uint32_t>(Size), Bits, 0, Low};
      if (Power > GroupLimit / Radix)
        break;
    }
  }
  // A shift by 64 is undefined, so the top bit of the widest numbers is a digit.
  return Best.low_bits == 64 ? RadixLayout{{}, 2, 1, 1, 0, 63} : Best;
}

Numbers encodeDigits(ArrayRef<uint64_t> Values) {
  RadixLayout Fields = densestGroups(greatestOf(Values));
  BitWriter Groups;
  for (size_t First = 0; First < Values.size(); First += Fields.group_size) {
    uint64_t Group = 0;
    for (const uint64_t Value :
         llvm::reverse(Values.drop_front(First).take_front(Fields.group_size)))
      Group = Group * Fields.radix + (Value >> Fields.low_bits);
    Groups.write(Group, Fields.group_bits);
  }
  Packer Out;
  Out.add("digits", Groups);
  Fields.lows = Out.addArray("low bits", Values, Fields.low_bits);
  Part Packed = Out.finish("radix", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::radix<RadixLayout>{Fields});
  constexpr uint64_t CallTime = 10;
  Result.AtTime = Result.NextTime = CallTime + Fields.group_size;
  return Result;
}

struct ShrinkingLayout : Layout {
  ESPALIER_FIELDS(universe, counts, buffer_size)

  static void countCode(Tally &Code, const Calls &Called) {
    Code.add("shrinking.next", Called.Next);
  }
};

Numbers encodeShrinking(ArrayRef<uint64_t> Values) {
  ShrinkingLayout Fields{};
  Fields.universe = static_cast<uint32_t>(greatestOf(Values) + 1);
  Fields.counts = (Fields.universe + 31) / 32 * 4;
  Fields.buffer_size = Fields.counts + (Fields.universe + 1023) / 1024 * 2;
  // A Fenwick tree counts the used numbers below each.
  std::vector<uint32_t> Used(Fields.universe + 1);
  RangeWriter Code;
  for (size_t Index = 0; Index < Values.size(); ++Index) {
    uint64_t Place = Values[Index];
    for (size_t At = asSize(Values[Index]); At; At &= At - 1)
      Place -= Used[At];
    for (size_t At = asSize(Values[Index]) + 1; At < Used.size(); At += At & -At)
      ++Used[At];
    Code.writeDigit(Place, Fields.universe - Index);
  }
  Packer Out;
  Out.add("places", Code.finish());
  Out.keepReadable(RangeLookahead + 1);
  Part Packed = Out.finish("shrinking", Fields, Fields.fields(), RangeLookahead + 1);
  Numbers Result = numbersOf(std::move(Packed), v1::shrinking<ShrinkingLayout>{Fields});
  Result.BufferBytes = Fields.buffer_size;
  constexpr uint64_t CallTime = 60, NumbersPerNanosecond = 2048;
  Result.NextTime = CallTime + Fields.universe / NumbersPerNanosecond;
  return Result;
}

Expected<Numbers> encodeSequence(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  // Shrinking saves 0.72 count / universe bits a number, which has to pay for its buffer.
  const uint64_t Greatest = greatestOf(Values);
  const bool Shrinks =
      !Needs.At && Greatest < 1 << 20 && Greatest < 16 * Values.size() && areDistinct(Values);
  return Shrinks ? encodeShrinking(Values) : encodeDigits(Values);
}

} // namespace

NumberMethod minimalMethod() {
  return {.Name = "minimal",
          .OtherDecoder = "radix",
          .Sorted = encodeSorted,
          .Sequence = encodeSequence,
          .TakesRepeats = true,
          .SmallestData = true};
}

} // namespace espalier
