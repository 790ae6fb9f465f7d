// Numbers in blocks, each as its distance below the block's greatest, in a width of the block's
// own and without the low zeros that they all have.
//
//   data  = last* start* block*      `last` is the greatest
//   start = shift, width, and the sum of the widths before it, from the low bits up
//
// Sorted, a block's last distance is always 0 and is left out.
//
//   256 512 1280 2048:   last 2048, shift 8, width 3, distances 7 6 3
#ifndef ESPALIER_FRAMES_H
#define ESPALIER_FRAMES_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct frames {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const {
    const frame own = open(index >> layout.block_log);
    const uint32_t inside = low_bits(index, layout.block_log);
    return own.last -
           (layout.is_sorted && inside == stored() ? 0 : distance(own, inside) << own.shift);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }

  ESPALIER_INLINE place search(uint64_t number) const {
    return search_among(0, static_cast<size_t>(layout.block_count), number);
  }

  /// Among `left` blocks, which take `search_steps`.
  ESPALIER_INLINE place search_among(size_t block, size_t left, uint64_t number) const {
    // Three comparisons at a time, since they need not wait for one another.
    ESPALIER_UNROLL
    for (uint32_t step = layout.search_steps; step != 0; --step) {
      const size_t part = left / 4;
      block += part * (size_t{block_last(layout, block + part - 1) < number} +
                       size_t{block_last(layout, block + 2 * part - 1) < number} +
                       size_t{block_last(layout, block + 3 * part - 1) < number});
      left -= 3 * part;
    }
    block += size_t{left > 1 && block_last(layout, block) < number} +
             size_t{left > 2 && block_last(layout, block + 1) < number};
    const frame own = open(block);
    const uint64_t wanted = (own.last - number) >> own.shift;
    // `before` is where the distance before `inside` lies, so that no step waits for a product.
    uint32_t inside = 0, before = own.position - own.width;
    ESPALIER_UNROLL
    for (uint32_t part = uint32_t{1} << layout.block_log >> 1; part != 0; part /= 2) {
      const uint32_t step = part * own.width;
      const uint32_t passes = 0 - uint32_t{distance_at(own, before + step) > wanted};
      inside += part & passes;
      before += step & passes;
    }
    return {(block << layout.block_log) + static_cast<size_t>(inside),
            own.last - number == (inside == stored() ? 0 : distance(own, inside) << own.shift)};
  }

private:
  struct frame {
    uint64_t last;
    uint32_t shift, width, position;
  };

  ESPALIER_INLINE uint32_t stored() const {
    return (uint32_t{1} << layout.block_log) - layout.is_sorted;
  }

  ESPALIER_INLINE frame open(size_t block) const {
    record start{wide_element_at(layout.data() + layout.starts, layout.start_bits, block)};
    const uint32_t shift = start.take(layout.shift_bits), width = start.take(layout.width_bits);
    return {block_last(layout, block), shift, width, static_cast<uint32_t>(start.bits) * stored()};
  }

  ESPALIER_INLINE uint64_t distance(const frame &own, uint32_t inside) const {
    return distance_at(own, own.position + inside * own.width);
  }

  ESPALIER_INLINE uint64_t distance_at(const frame &own, uint32_t position) const {
    return field_up_to(layout.data() + layout.stream, position, own.width, layout.last_bits);
  }
};

} // namespace v1
} // namespace espalier

#endif
