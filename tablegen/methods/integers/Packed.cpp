#include "methods/integers/Numbers.h"

#include <espalier/packed.h>

namespace espalier {
namespace {

struct PackedLayout : Layout {
  ESPALIER_FIELDS(count, value_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    countArrayReads(Code, value_bits, Called.At + Called.Next + Called.Search);
    countBisection(Code, value_bits, count, Called.Search);
  }
};

Expected<Numbers> encodePacked(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  PackedLayout Fields{};
  Fields.count = size32(Values);
  Fields.value_bits =
      roundedWidth(widthFor(greatestOf(Values)), Needs.Goal == OptimizeFor::Speed ? 2 : 0);
  Packer Out;
  Out.addArray("values", Values, Fields.value_bits);
  Part Packed = Out.finish("packed", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::packed<PackedLayout>{Fields});
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  constexpr uint64_t ReadTime = 1, TwoBisectionsTime = 3, RankTime = 10, SearchMisses = 8;
  Result.NextTime = 0;
  Result.AtTime = ReadTime + Miss;
  Result.SearchTime = TwoBisectionsTime * widthFor(Values.size()) / 2 +
                      (Needs.Rank ? RankTime : 0) + SearchMisses * Miss;
  return Result;
}

} // namespace

NumberMethod packedMethod() {
  return {.Name = "packed", .Sorted = encodePacked, .Sequence = encodePacked, .TakesRepeats = true};
}

} // namespace espalier
