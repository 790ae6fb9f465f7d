// A column whose cells are sequences of code points. A cell is a signed number: a code point
// itself, -1 for none, or -2 less the place of its first in a list. There each is doubled, with 1
// added if another follows.
//
//   0061; 0073 0073; nothing:   cells 0x61 -2 -1     list 0xE7 0xE6
#ifndef ESPALIER_CODE_POINTS_H
#define ESPALIER_CODE_POINTS_H

#include "api.h"

namespace espalier {
namespace v1 {

/// A copy of a cell.
template <size_t MaxLength> struct points_cell {
  size_t length;
  uint32_t points[MaxLength];

  constexpr const uint32_t *data() const { return points; }
  constexpr size_t size() const { return length; }
  constexpr const uint32_t *begin() const { return points; }
  constexpr const uint32_t *end() const { return points + length; }
};

/// Both copy what fits, and return how many the cell has. This one is for a column without a list.
ESPALIER_INLINE size_t copy_point(uint64_t cell, uint32_t *out, size_t capacity) {
  if (cell >> 63 != 0)
    return 0;
  if (capacity != 0)
    out[0] = static_cast<uint32_t>(cell);
  return 1;
}

template <class List>
ESPALIER_INLINE size_t copy_points(const List &list, uint64_t cell, uint32_t *out,
                                   size_t capacity) {
  if ((cell + 1) >> 63 == 0)
    return copy_point(cell, out, capacity);
  const size_t first = static_cast<size_t>(~(cell + 1));
  for (size_t count = 0;; ++count) {
    const uint64_t listed = list.get(first + count);
    if (count < capacity)
      out[count] = static_cast<uint32_t>(listed >> 1);
    if ((listed & 1) == 0)
      return count + 1;
  }
}

} // namespace v1
} // namespace espalier

#endif
