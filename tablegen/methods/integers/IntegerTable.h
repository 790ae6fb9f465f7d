// The layout of the runtime's integer_table.h and integer_list.h, and the code that they link.
#pragma once

#include "methods/Part.h"

namespace espalier {

struct IntegerLayout : Layout {
  ESPALIER_WIDE_FIELDS(base, stride, greatest)
  /// Only listed for a table with `neighbours`.
  uint64_t sign;
  ESPALIER_FIELDS(size, key_count, finds_ranks, keys_repeat, repeats_in_each, reordered)
};

Tally sortedTableCode(const IntegerLayout &Fields, const Operations &Ops, const Part &Keys,
                      const Part &Order, const Part &Repeats);
Tally integerListCode(const IntegerLayout &Fields, const Operations &Ops, const Part &Values);

} // namespace espalier
