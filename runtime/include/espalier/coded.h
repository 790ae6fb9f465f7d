// A sequence in a prefix code (prefix_code.h), in blocks that are each read from their start.
//
//   data = number* count* offsets block*       numbers by the length of their codes
//
// The symbol `echo` stands for the number two places back, which is 0 at a block's start.
//
//   7 2 7 2 9:   7 2 echo echo 9
#ifndef ESPALIER_CODED_H
#define ESPALIER_CODED_H

#include "numbers.h"
#include "prefix_code.h"

namespace espalier {
namespace v1 {

template <class Layout> struct coded {
  Layout layout;

  ESPALIER_OUTLINE uint64_t at(size_t index) const {
    uint32_t bit = offset_at(layout, index >> layout.block_log);
    uint64_t previous = 0, earlier = 0;
    for (uint32_t left = low_bits(index, layout.block_log);; --left) {
      const size_t symbol = read_prefix_code(layout, layout.data() + layout.stream, bit);
      const uint64_t current = symbol == layout.echo
                                   ? earlier
                                   : wide_element_at(layout.data(), layout.number_bits, symbol);
      if (left == 0)
        return current;
      earlier = previous;
      previous = current;
    }
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }
};

} // namespace v1
} // namespace espalier

#endif
