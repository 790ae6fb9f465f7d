#include "methods/integers/Numbers.h"

#include <espalier/packed.h>

namespace espalier {
namespace {

struct PackedLayout : Layout {
  ESPALIER_FIELDS(count, value_bits)
};

Expected<Numbers> encodePacked(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  PackedLayout Fields{};
  Fields.count = size32(Values);
  Fields.value_bits =
      roundedWidth(widthFor(greatestOf(Values)), Needs.Goal == OptimizeFor::Speed ? 2 : 0);
  Packer Out;
  Out.addArray("values", Values, Fields.value_bits);
  Part Packed = Out.finish("packed", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::packed<PackedLayout>{Fields}, Needs);
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  Result.NextTime = 0;
  Result.AtTime = 1 + Miss;
  Result.SearchTime = 3 * widthFor(Values.size()) / 2 + (Needs.Rank ? 10 : 0) + 8 * Miss;
  return Result;
}

} // namespace

NumberMethod packedMethod() { return {"packed", encodePacked, encodePacked, true}; }

} // namespace espalier
