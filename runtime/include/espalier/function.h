// A value for every integer key. Cells gives a small number for each key from `first` to
// `first + greatest`, and one rule covers all other keys.
//
//   data = palette*        if there is none, a cell stands for itself
//
// Cells from `first_rising` up count from the key. Lowercase for A to C, and other keys unchanged:
//
//   first 65, greatest 2, cells 0 0 0, first_rising 0, rising_base 32, outside 0 and rising
#ifndef ESPALIER_FUNCTION_H
#define ESPALIER_FUNCTION_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout, class Cells> struct function {
  Layout layout;
  Cells cells;

  /// Keys and values are 64 bits of two's complement.
  ESPALIER_INLINE uint64_t get(uint64_t key) const {
    const uint64_t number = key - layout.first;
    if (number > layout.greatest)
      return layout.outside + (layout.outside_rises ? key : 0);
    const uint64_t cell = cells.cell(number);
    const uint64_t held =
        layout.palette_bits == 0
            ? cell
            : wide_element_at(layout.data(), layout.palette_bits, static_cast<size_t>(cell));
    return held + (layout.has_rising && cell >= layout.first_rising ? layout.rising_base + key
                                                                    : layout.base);
  }

  /// For values that are ids in several columns, which then share one copy of the decoder.
  ESPALIER_OUTLINE size_t class_of(uint64_t key) const { return static_cast<size_t>(get(key)); }
};

/// Moves to the next range whose first key's class is not 0. `lasts` is a set with the last key of
/// each range, of any class, and `least` is the first key of the first.
template <class Classes, class Lasts>
ESPALIER_INLINE bool next_range_of(const Classes &classes, const Lasts &lasts, uint64_t least,
                                   range_cursor &at, byte *buffer) {
  for (;;) {
    at.first = at.ends.index == 0 ? least : at.last + 1;
    if (!lasts.next(at.ends, buffer))
      return false;
    at.last = at.ends.value;
    at.id = classes.class_of(at.first);
    if (at.id != 0)
      return true;
  }
}

} // namespace v1
} // namespace espalier

#endif
