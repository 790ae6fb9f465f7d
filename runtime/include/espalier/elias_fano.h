// Sorted numbers in blocks, each an Elias-Fano code with its own split (Ottaviano and Venturini,
// 2014). A block's numbers count from the last of the block before.
//
//   data  = last* start* block*      start = position * 64 + the block's low width
//   block = lows, last first; then at `position`, for each number: a 0 for each step of its high
//           part, and a 1
//
//   3, 4, 13 with two low bits:   01 00 11 | 1 01 001
#ifndef ESPALIER_ELIAS_FANO_H
#define ESPALIER_ELIAS_FANO_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct elias_fano {
  Layout layout;

  ESPALIER_OUTLINE uint64_t at(size_t index) const {
    const block own = open(index >> layout.block_log);
    const uint32_t inside = low_bits(index, layout.block_log);
    const uint64_t high = pass(own.position, inside + 1, 0) - own.position - (inside + 1);
    return own.base + (high << own.width) + low(own, inside);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }

  ESPALIER_INLINE place search(uint64_t number) const {
    const size_t index = block_of(layout, number);
    const block own = open(index);
    const uint32_t high = static_cast<uint32_t>((number - own.base) >> own.width);
    const uint64_t wanted = number - own.base - (uint64_t{high} << own.width);
    const uint32_t first = own.position + high;
    uint32_t inside = pass(own.position, high, ~uint32_t{0}) - first;
    bool found = false;
    for (; field_at(layout.data() + layout.stream, first + inside, 1) != 0; ++inside) {
      const uint64_t stored = low(own, inside);
      found = stored == wanted;
      if (stored >= wanted)
        break;
    }
    return {(index << layout.block_log) + static_cast<size_t>(inside), found};
  }

private:
  struct block {
    uint64_t base;
    uint32_t position, width;
  };

  ESPALIER_INLINE block open(size_t index) const {
    const uint64_t start = wide_element_at(layout.data() + layout.starts, layout.start_bits, index);
    return {index == 0 ? 0 : block_last(layout, index - 1), static_cast<uint32_t>(start / 64),
            static_cast<uint32_t>(start % 64)};
  }

  ESPALIER_INLINE uint64_t low(const block &own, uint32_t inside) const {
    return field_up_to(layout.data() + layout.stream, own.position - (inside + 1) * own.width,
                       own.width, layout.last_bits);
  }

  /// The position after `count` ones, or zeros if `flip` is all ones.
  ESPALIER_INLINE uint32_t pass(uint32_t position, uint32_t count, uint32_t flip) const {
    for (; count != 0; position += 32) {
      uint32_t word = field_at(layout.data() + layout.stream, position, 32) ^ flip;
      const uint32_t ones = count_ones(word);
      if (count <= ones) {
        while (--count != 0)
          word &= word - 1;
        return position + lowest_one(word) + 1;
      }
      count -= ones;
    }
    return position;
  }
};

} // namespace v1
} // namespace espalier

#endif
