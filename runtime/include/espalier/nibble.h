// The commonest letters take half a byte, and the others two halves. With up to 16 letters this is
// packed decimal (Pâris, 1975, 5.2).
//
//   data = letter* nibble*
//
// With 15 short letters:   3 is letter 3      f 2 is letter 17
#ifndef ESPALIER_NIBBLE_H
#define ESPALIER_NIBBLE_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct nibble : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    size_t rank = half(at);
    if (layout.short_count != 16 && rank >= layout.short_count)
      rank = static_cast<size_t>(rank * 16 - layout.short_count * 15 + half(at));
    return layout.data()[rank];
  }

private:
  size_t half(code_position &at) const {
    const unsigned both = (layout.data() + layout.stream)[at.next / 2];
    return at.next++ % 2 != 0 ? both >> 4 : both & 15;
  }
};

} // namespace v1
} // namespace espalier

#endif
