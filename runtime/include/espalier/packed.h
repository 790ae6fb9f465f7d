// Numbers in fields of one width. 5, 0 and 6 in three bits are the bytes 85 01.
#ifndef ESPALIER_PACKED_H
#define ESPALIER_PACKED_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct packed {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const {
    return wide_element_at(layout.data(), layout.value_bits, index);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }

  ESPALIER_INLINE place search(uint64_t number) const {
    const size_t rank = bisect(layout.data(), layout.value_bits, layout.count, number);
    return {rank, at(rank) == number};
  }
};

} // namespace v1
} // namespace espalier

#endif
