// Each record has its letters in as few bits as its rarest one needs, and that in two zones: the
// columns that tend to have rare letters, and the rest (Abdel Razek, 1976, III.4).
//
//   data   = letter* heavy:1* record*       letters commonest first; a bit for each column
//   record = light_width:4 heavy_width:4 rank*
//
// The thesis moves the heavy columns to the left. Leaving them in place takes the same bits, and
// lets a record be read in order.
#ifndef ESPALIER_BASE_CHANGE_H
#define ESPALIER_BASE_CHANGE_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct base_change {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    const uint32_t column = at.left++;
    const bool heavy =
        column < layout.column_count &&
        (unsigned{(layout.data() + layout.zones)[column / 8]} >> column % 8 & 1) != 0;
    return layout
        .data()[take_bits(layout.data() + layout.stream, at, heavy ? at.word >> 4 : at.word & 15)];
  }

  ESPALIER_INLINE void start_record(code_position &at) const {
    at.word = take_bits(layout.data() + layout.stream, at, 8);
    at.left = 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
