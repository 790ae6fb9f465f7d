// Sorted numbers as arithmetic-coded gaps. In a uniform sample the gaps are geometric, and this
// codes them at that entropy, which is the information bound to within a few bytes.
//
//   data  = last* start* block*      a block has block_size gaps; without searches there is one
//   gap   = a true choice for each 2^low_bits in it, a false one, then its low bits
//
// A gap counts from the number before, plus one if the numbers are distinct.
//
//   distinct 0, 11 with two low bits:   false 00,  true true false 10
#ifndef ESPALIER_MINIMAL_H
#define ESPALIER_MINIMAL_H

#include "numbers.h"
#include "range_code.h"

namespace espalier {
namespace v1 {

template <class Layout> struct minimal {
  Layout layout;

  ESPALIER_OUTLINE uint64_t at(size_t index) const {
    number_cursor from;
    from.index = static_cast<size_t>(index - index % layout.block_size);
    for (; next(from, nullptr), from.index != index;)
      ++from.index;
    return from.number;
  }

  ESPALIER_OUTLINE uint64_t next(number_cursor &from, byte *) const {
    if (from.index % layout.block_size == 0) {
      const size_t block = static_cast<size_t>(from.index / layout.block_size);
      from.range = start_range(block_start(layout, block));
      from.number = block == 0 ? uint64_t{0} - layout.distinct : block_last(layout, block - 1);
    }
    const auto stream = layout.data() + layout.stream;
    range_position at = from.range;
    uint64_t gap = 0;
    while (read_choice(stream, at, layout.odds))
      ++gap;
    for (uint32_t left = layout.low_bits; left != 0;) {
      const uint32_t width = left < 16 ? left : 16;
      gap = gap << width | read_digit(stream, at, uint32_t{1} << width);
      left -= width;
    }
    from.range = at;
    return from.number += gap + layout.distinct;
  }

  ESPALIER_INLINE place search(uint64_t number) const {
    number_cursor from;
    from.index = static_cast<size_t>(block_of(layout, number) * layout.block_size);
    while (next(from, nullptr) < number)
      ++from.index;
    return {from.index, from.number == number};
  }
};

} // namespace v1
} // namespace espalier

#endif
