// Numbers below any bound, in fractions of a bit: their high parts are the digits of larger
// numbers, and their low bits are stored as they are.
//
//   data  = group* low*
//   group = d0 + radix (d1 + radix (...)), of group_size digits in group_bits
//
// The ternary digits 2, 0, 1 make the five-bit group 2 + 3 (0 + 3 * 1) = 11.
#ifndef ESPALIER_RADIX_H
#define ESPALIER_RADIX_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct radix {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const {
    uint64_t digits = wide_element_at(layout.data(), layout.group_bits,
                                      static_cast<size_t>(index / layout.group_size));
    for (size_t before = static_cast<size_t>(index % layout.group_size); before != 0; --before)
      digits /= layout.radix;
    return digits % layout.radix << layout.low_bits |
           wide_element_at(layout.data() + layout.lows, layout.low_bits, index);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }
};

} // namespace v1
} // namespace espalier

#endif
