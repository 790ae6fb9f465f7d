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
  Result.AtTime = Result.NextTime = 1;
  Result.SearchTime = 4 * widthFor(Values.size());
  return Result;
}

} // namespace

NumberMethod packedMethod() { return {"packed", encodePacked, encodePacked, true}; }

} // namespace espalier
