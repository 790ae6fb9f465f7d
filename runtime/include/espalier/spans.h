// The cells of a function as spans of equal ones, in blocks behind a skip index. A block is read
// downwards from its last number.
//
//   data   = symbol* last* start* block*
//   block  = (place length cell)*      the place of a symbol, in a Rice code; commonest first
//   symbol = 4 * the length's width + the cell's form
//
// A length lacks its top bit. In form 0 the cell is that of two spans ago, or 0 at a block's start;
// otherwise it has the width in that byte of `cell_widths`.
//
//   5 0 0 5 5 5:   last 5;  length 3, cell 5;  length 2, form 0;  length 1, form 0
#ifndef ESPALIER_SPANS_H
#define ESPALIER_SPANS_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct spans {
  Layout layout;

  ESPALIER_INLINE uint64_t cell(uint64_t number) const {
    const size_t block = block_of(layout, number);
    const auto stream = layout.data() + layout.stream;
    uint32_t position = block_start(layout, block);
    for (uint64_t left = block_last(layout, block) - number, previous = 0, earlier = 0;;) {
      uint64_t bits = bits_from(stream, position);
      const uint32_t zeros = lowest_one(static_cast<uint32_t>(bits));
      bits = bits >> zeros >> 1;
      const uint32_t symbol =
          layout.data()[zeros << layout.rice_bits | low_bits(bits, layout.rice_bits)];
      const uint32_t length_bits = symbol / 4,
                     cell_bits = layout.cell_widths >> symbol % 4 * 8 & 255;
      position += zeros + 1 + layout.rice_bits;
      bits >>= layout.rice_bits;
      const uint64_t top = uint64_t{1} << length_bits;
      const uint64_t length =
          top + (layout.is_wide ? wide_field_at(stream, position, length_bits) : bits & (top - 1));
      position += length_bits;
      const uint64_t given = layout.is_wide
                                 ? wide_field_at(stream, position, cell_bits)
                                 : bits >> length_bits & ((uint64_t{1} << cell_bits) - 1);
      position += cell_bits;
      // A mask, because a branch here would often be mispredicted.
      const uint64_t current = given | (earlier & (uint64_t{0} - (symbol % 4 == 0)));
      if (left < length)
        return current;
      left -= length;
      earlier = previous;
      previous = current;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
