#pragma once

#include "methods/integers/Numbers.h"

#include <espalier/hashed.h>

namespace espalier {

struct HashedLayout : Layout {
  ESPALIER_WIDE_FIELDS(factor, check_factor, usual_cell)
  ESPALIER_FIELDS(count, width, check_bits, bucket_count, pilots, pilot_bits, values, value_bits,
                  lists_numbers, numbers)
};

struct HashedNumbers {
  Part Packed;
  HashedLayout Fields;
  /// Of a search.
  uint64_t Tenths;
};

/// Keys are distinct, and none that is asked for is above Greatest. Values has one for each, or is
/// empty. Fields has what the caller decides: `usual_cell` and `lists_numbers`.
Expected<HashedNumbers> hashNumbers(ArrayRef<uint64_t> Keys, ArrayRef<uint64_t> Values,
                                    uint64_t Greatest, HashedLayout Fields, OptimizeFor Goal,
                                    Processor Target);

} // namespace espalier
