// Keeps every third letter (Abdel Razek, 1976, III.2.5). A matrix lists the pairs that occur
// between each two kept letters. The thesis takes that pair to be unique; as it is not, the choice
// is stored.
//
//   data  = letter* cell* start* pair* group*       only the cells that are used, rising
//   cell  = kept:letter_bits kept_before:letter_bits
//   group = kept:letter_bits choice                 in as few bits as its cell's pairs need
#ifndef ESPALIER_LOUIS_GAVET_H
#define ESPALIER_LOUIS_GAVET_H

#include "numbers.h"
#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct louis_gavet : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    if (at.left-- != 0) {
      at.word >>= layout.letter_bits;
    } else {
      const uint32_t kept = take_bits(layout.data() + layout.stream, at, layout.letter_bits);
      const size_t cell = bisect(layout.data() + layout.cells, 2 * layout.letter_bits,
                                 layout.cell_count, at.word << layout.letter_bits | kept);
      const uint32_t first = element_at(layout.data() + layout.starts, layout.start_bits, cell);
      const uint32_t count =
          element_at(layout.data() + layout.starts, layout.start_bits, cell + 1) - first;
      uint32_t width = 0;
      while (width != 16 && uint32_t{1} << width < count)
        ++width;
      const uint32_t pair = first + take_bits(layout.data() + layout.stream, at, width);
      at.word = kept << 2 * layout.letter_bits |
                element_at(layout.data() + layout.pairs, 2 * layout.letter_bits,
                           static_cast<size_t>(pair));
      at.left = 2;
    }
    return layout.data()[at.word & ((uint32_t{1} << layout.letter_bits) - 1)];
  }
};

} // namespace v1
} // namespace espalier

#endif
