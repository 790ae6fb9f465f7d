// Runs of consecutive numbers in a set, and stretches of equal ones in a sequence.
#include "methods/integers/Numbers.h"

#include <espalier/runs.h>
#include <espalier/stretches.h>

#include <array>

namespace espalier {
namespace {

struct RunsLayout : Layout, BlockFields {
  ESPALIER_FIELDS(gap_widths, rice_bits, totals, total_bits)
};

void countRuns(Tally &Code, const Calls &Called, const RunsLayout &Fields, size_t RunCount) {
  const bool Reads = Called.At != 0;
  // The compiler reads a lone run itself.
  if (RunCount < 2) {
    Code.add("runs.lone_at", Reads);
    Code.add("runs.lone_next", Called.Next);
    return;
  }
  const uint64_t Locates = Called.Search + Called.Next;
  const uint64_t Ranks = Called.UsesRank ? Called.Search : 0;
  Code.add("runs.at", Reads);
  Code.add("call", Called.At);
  Code.add("runs.next", Called.Next);
  Code.add("runs.locate", Locates);
  if (Fields.rice_bits)
    Code.add("runs.rice", Reads + Locates);
  if (Fields.last_bits > 57)
    Code.add("runs.wide", Reads + Locates);
  Fields.countIndexReads(Code, Locates, Reads + Locates);
  countBisection(Code, Fields.total_bits, Fields.block_count, Reads);
  if (Fields.block_count > 1)
    countArrayReads(Code, Fields.total_bits, Reads + Ranks);
}

/// Numbers as their width, coded by how common it is, and then their bits.
class WidthCode {
public:
  explicit WidthCode(ArrayRef<uint64_t> Values) {
    for (const uint64_t Value : Values)
      ++Counts[widthOf(Value)];
    for (size_t Width = 0; Width < Counts.size(); ++Width)
      if (Counts[Width])
        Widths.push_back(static_cast<uint8_t>(Width));
    llvm::stable_sort(Widths, [&](uint8_t A, uint8_t B) { return Counts[A] > Counts[B]; });
    for (uint32_t Symbol = 0; Symbol < Widths.size(); ++Symbol)
      Symbols[Widths[Symbol]] = Symbol;
  }

  uint64_t symbolBits(uint32_t RiceBits) const {
    // The decoder looks at 25 bits.
    if ((Widths.size() >> RiceBits) + 1 + RiceBits > 25)
      return UINT64_MAX / 4;
    uint64_t Bits = 0;
    for (const uint8_t Width : Widths)
      Bits += Counts[Width] * ((Symbols[Width] >> RiceBits) + 1 + RiceBits);
    return Bits;
  }

  void write(BitWriter &Out, uint64_t Value, uint32_t RiceBits) const {
    const uint32_t Symbol = Symbols[widthOf(Value)], Zeros = Symbol >> RiceBits;
    Out.write(uint64_t{1} << Zeros, Zeros + 1);
    Out.write(Symbol, RiceBits);
    Out.write(Value + 1, widthOf(Value));
  }

  std::vector<uint8_t> Widths;

private:
  static uint32_t widthOf(uint64_t Value) { return widthFor(Value + 1) - 1; }

  std::array<uint64_t, 64> Counts{};
  std::array<uint32_t, 64> Symbols{};
};

Expected<Numbers> encodeRuns(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  std::vector<uint64_t> Lengths, Gaps, Totals;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Index && Values[Index] == Values[Index - 1] + 1) {
      ++Lengths.back();
    } else {
      Lengths.push_back(0);
      Gaps.push_back(Index ? Values[Index] - Values[Index - 1] - 2 : 0);
    }
  const WidthCode LengthCode(Lengths), GapCode(Gaps);
  RunsLayout Fields{};
  const auto BitsWith = [&](uint32_t Rice) {
    return LengthCode.symbolBits(Rice) + GapCode.symbolBits(Rice);
  };
  for (const uint32_t Rice : {1U, 2U})
    if (BitsWith(Rice) < BitsWith(Fields.rice_bits))
      Fields.rice_bits = Rice;

  const size_t BlockRuns = Needs.Goal == OptimizeFor::Size       ? 16
                           : Needs.Goal == OptimizeFor::Balanced ? 8
                                                                 : 4;
  BitWriter Stream;
  std::vector<uint64_t> Lasts, Starts;
  uint64_t Total = 0;
  for (size_t First = 0; First < Lengths.size(); First += BlockRuns) {
    Starts.push_back(Stream.bitCount());
    for (size_t Run = std::min(First + BlockRuns, Lengths.size()); Run-- > First;) {
      LengthCode.write(Stream, Lengths[Run], Fields.rice_bits);
      GapCode.write(Stream, Gaps[Run], Fields.rice_bits);
      Total += Lengths[Run] + 1;
    }
    Lasts.push_back(Values[asSize(Total - 1)]);
    Totals.push_back(Total);
  }
  Packer Out;
  Out.add("length widths", LengthCode.Widths);
  Fields.gap_widths = Out.add("gap widths", GapCode.Widths);
  addSkipIndex(Out, Lasts, Starts, Fields);
  Fields.total_bits = Needs.Rank || Needs.At ? widthFor(Total) : 0;
  Fields.totals = Out.addArray("block totals", Totals, Fields.total_bits);
  Fields.stream = Out.add("runs", Stream);
  Part Packed = Out.finish("runs", Fields, Fields.fields(Fields.BlockFields::fields()));
  Packed.CountCode = [Fields, RunCount = Lengths.size()](Tally &Code, const Calls &Called) {
    countRuns(Code, Called, Fields, RunCount);
  };
  Numbers Result = numbersOf(std::move(Packed), v1::runs<RunsLayout>{Fields});
  constexpr uint64_t CallTime = 10, BisectionTime = 4, RunTime = 6, StepTime = 2;
  Result.SearchTime = Result.AtTime = CallTime + BisectionTime * widthFor(Lasts.size()) +
                                      RunTime * std::min(BlockRuns, Lengths.size());
  Result.NextTime = StepTime + Result.SearchTime * Lengths.size() / (Values.size() + 1);
  Result.Measures = {{"runs", static_cast<double>(Lengths.size())}};
  return Result;
}

struct StretchesLayout : Layout {
  ESPALIER_FIELDS(first_last)
};

Expected<Numbers> encodeStretches(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  std::vector<uint64_t> Lasts, Distinct;
  for (size_t Index = 0; Index < Values.size(); ++Index)
    if (Index + 1 == Values.size() || Values[Index] != Values[Index + 1]) {
      Lasts.push_back(Index);
      Distinct.push_back(Values[Index]);
    }
  StretchesLayout Fields{};
  Fields.first_last = Lasts.empty() ? 0 : static_cast<uint32_t>(Lasts[0]);
  for (uint64_t &Last : Lasts)
    Last -= Fields.first_last;
  const Numbers Ends = bestSorted(Lasts, {.Goal = Needs.Goal,
                                          .Search = true,
                                          .Rank = true,
                                          .Target = Needs.Target,
                                          .SearchesAll = true});
  const Numbers Held =
      bestSequence(Distinct, {.Goal = Needs.Goal, .At = true, .Target = Needs.Target}, "runs");
  Part Packed = Packer().finish("stretches", Fields, Fields.fields());
  addStretches(Packed, Ends.Packed, Held.Packed);
  using Decoder = v1::stretches<StretchesLayout, AnyDecoder, AnyDecoder>;
  Numbers Result = numbersOf(std::move(Packed), Decoder{Fields, Ends.Decoder, Held.Decoder});
  Result.AtTime = 1 + Ends.SearchTime + Held.AtTime;
  Result.NextTime = Result.AtTime * 3 / 4;
  Result.Measures = {{"runs", static_cast<double>(Lasts.size())}};
  return Result;
}

} // namespace

void addStretches(Part &Packed, const PartRef &Lasts, const PartRef &Held) {
  Packed.Children = {{"lasts", Lasts}, {"numbers", Held}};
  Packed.CountCode = [Lasts, Held](Tally &Code, const Calls &Called) {
    const uint64_t Reads = Called.At + Called.Next;
    Lasts->countCode(Code, {.Search = Reads, .UsesRank = true});
    Held->countCode(Code, {.At = Reads});
  };
}

NumberMethod runsMethod() {
  return {.Name = "runs",
          .OtherDecoder = "stretches",
          .Sorted = encodeRuns,
          .Sequence = encodeStretches};
}

} // namespace espalier
