#include "methods/integers/Numbers.h"

#include <espalier/elias_fano.h>

namespace espalier {
namespace {

struct EliasFanoLayout : Layout, BlockFields {
  ESPALIER_FIELDS(block_log)
};

void countEliasFano(Tally &Code, const Calls &Called, const EliasFanoLayout &Fields,
                    size_t DataBytes) {
  // The compiler finds a lone value itself.
  const uint64_t Searches = Fields.last_bits ? Called.Search : 0;
  const bool Reads = Called.At || Called.Next;
  Code.add("elias_fano.at", Reads);
  Code.add("call", Called.At + Called.Next);
  Code.add("elias_fano.search", Searches);
  if (Fields.block_count > 1) {
    Code.add("elias_fano.search_blocks", Searches);
    Code.add("elias_fano.at_blocks", Reads);
  }
  if (DataBytes > 24)
    Code.add("elias_fano.several_words", Reads + Searches);
  if (Fields.start_bits)
    Code.add("elias_fano.low_bits", Reads + Searches);
  if (Called.UsesRank)
    Code.add("elias_fano.rank", Searches);
  Fields.countIndexReads(Code, Searches, Searches);
  countArrayReads(Code, Fields.last_bits, Reads);
  countArrayReads(Code, Fields.start_bits, Reads);
}

/// The low width that makes a block smallest, and the bits that it then takes.
std::pair<uint32_t, uint64_t> bestSplit(uint64_t Span, uint64_t Count) {
  uint32_t Width = 0;
  while (Width < 63 && (Span >> Width) - (Span >> Width >> 1) > Count)
    ++Width;
  return {Width, Count * (Width + 1) + (Span >> Width)};
}

template <class Visitor> void forEachBlock(ArrayRef<uint64_t> Values, uint32_t Log, Visitor Visit) {
  for (size_t First = 0; First < Values.size(); First += size_t{1} << Log)
    Visit(Values.drop_front(First).take_front(size_t{1} << Log), First ? Values[First - 1] : 0);
}

Expected<Numbers> encode(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  EliasFanoLayout Fields{};
  const uint64_t IndexBits = widthFor(greatestOf(Values)) + widthFor(Values.size()) + 9;
  uint64_t Least = UINT64_MAX;
  for (uint32_t Log = 2; Log <= (Needs.Goal == OptimizeFor::Size ? 7U : 6U); ++Log) {
    uint64_t Bits = 0;
    forEachBlock(Values, Log, [&](ArrayRef<uint64_t> Block, uint64_t Base) {
      Bits += IndexBits + bestSplit(Block.back() - Base, Block.size()).second;
    });
    if (Bits < Least) {
      Least = Bits;
      Fields.block_log = Log;
    }
  }

  BitWriter Stream;
  std::vector<uint64_t> Lasts, Starts;
  uint64_t Scanned = 0;
  forEachBlock(Values, Fields.block_log, [&](ArrayRef<uint64_t> Block, uint64_t Base) {
    const uint32_t Width = bestSplit(Block.back() - Base, Block.size()).first;
    for (const uint64_t Value : llvm::reverse(Block))
      Stream.write(Value - Base, Width);
    Lasts.push_back(Block.back());
    Starts.push_back(Stream.bitCount() * 64 + Width);
    uint64_t High = 0, Alike = 0;
    for (const uint64_t Value : Block) {
      for (; High < (Value - Base) >> Width; ++High, Alike = 0)
        Stream.write(0, 1);
      Stream.write(1, 1);
      Scanned += ++Alike;
    }
  });
  Packer Out;
  addSkipIndex(Out, Lasts, Starts, Fields);
  Fields.stream = Out.add("blocks", Stream);
  Part Packed = Out.finish("elias_fano", Fields, Fields.fields(Fields.BlockFields::fields()));
  Packed.CountCode = [Fields, Bytes = Packed.Bytes.size()](Tally &Code, const Calls &Called) {
    countEliasFano(Code, Called, Fields, Bytes);
  };
  Numbers Result = numbersOf(std::move(Packed), v1::elias_fano<EliasFanoLayout>{Fields});
  constexpr uint64_t SelectTime = 30, ForeseenSelectTime = 16, BisectionTime = 4, ScanTime = 2;
  Result.AtTime = Lasts.size() > 3 ? SelectTime : ForeseenSelectTime;
  Result.NextTime = Result.AtTime * 2 / 3;
  Result.SearchTime = SelectTime + BisectionTime * widthFor(Lasts.size()) +
                      ScanTime * Scanned / (Values.size() + 1);
  return Result;
}

} // namespace

NumberMethod eliasFanoMethod() {
  return {
      .Name = "elias-fano", .OtherDecoder = "elias_fano", .Sorted = encode, .TakesRepeats = true};
}

} // namespace espalier
