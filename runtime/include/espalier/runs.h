// Distinct sorted numbers as runs of consecutive ones, in blocks behind a skip index. A block is
// read downwards from its last number.
//
//   data   = widths widths last* start* total* block*     `total` counts up to a block's end
//   block  = (length gap)*                                length - 1, and numbers missing - 1
//   number = symbol in a Rice code, then number + 1 without its top bit
//
// A symbol is a place in the lengths' or the gaps' list of widths, commonest first.
//
//   0..2, 10..13:   last 13;  length 3, gap 6, length 2
#ifndef ESPALIER_RUNS_H
#define ESPALIER_RUNS_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct runs {
  Layout layout;

  ESPALIER_OUTLINE uint64_t at(size_t index) const {
    const size_t block =
        bisect(layout.data() + layout.totals, layout.total_bits, layout.block_count, index + 1);
    uint32_t position = block_start(layout, block);
    uint64_t last = block_last(layout, block), after = total(block) - 1 - index;
    for (;;) {
      const uint64_t length = read(position, 0);
      if (after <= length)
        return last - after;
      after -= length + 1;
      last -= length + 2 + read(position, layout.gap_widths);
    }
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const {
    if (from.index != 0 && from.number != from.last)
      return ++from.number;
    const run found = locate(from.index == 0 ? 0 : from.last + 2);
    from.last = found.last;
    return from.number = found.first;
  }

  ESPALIER_INLINE place search(uint64_t number) const {
    const run found = locate(number);
    const bool inside = found.first <= number;
    const size_t rank = found.rank + static_cast<size_t>(inside ? number - found.first : 0);
    return {layout.total_bits != 0 ? rank : 0, inside};
  }

private:
  struct run {
    uint64_t first, last;
    size_t rank;
  };

  ESPALIER_INLINE size_t total(size_t block) const {
    return static_cast<size_t>(element_at(layout.data() + layout.totals, layout.total_bits, block));
  }

  ESPALIER_INLINE uint64_t read(uint32_t &position, uint32_t widths) const {
    const auto stream = layout.data() + layout.stream;
    const uint32_t bits = field_at(stream, position, 25), zeros = lowest_one(bits);
    const uint32_t symbol =
        zeros << layout.rice_bits | low_bits(bits >> zeros >> 1, layout.rice_bits);
    const uint32_t width = (layout.data() + widths)[symbol];
    const uint32_t first = position + zeros + 1 + layout.rice_bits;
    position = first + width;
    return field_up_to(stream, first, width, layout.last_bits) + ((uint64_t{1} << width) - 1);
  }

  /// The first run that does not end before `number`.
  ESPALIER_INLINE run locate(uint64_t number) const {
    const size_t block = block_of(layout, number);
    uint32_t position = block_start(layout, block);
    run own{0, block_last(layout, block), total(block)};
    for (;;) {
      own.first = own.last - read(position, 0);
      own.rank -= static_cast<size_t>(own.last - own.first + 1);
      if (own.first <= number)
        return own;
      const uint64_t before = own.first - 2 - read(position, layout.gap_widths);
      if (before < number)
        return own;
      own.last = before;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
