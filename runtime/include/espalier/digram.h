// The byte values that no letter needs stand for pairs of letters: a master, then one of the first
// `combining_count` letters (Snyderman and Hunt, 1970).
//
//   data = letter* master* byte*
//
// With 88 letters, of which 21 combine:   88 + 2 * 21 + 1 is master 2, then letter 1
#ifndef ESPALIER_DIGRAM_H
#define ESPALIER_DIGRAM_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct digram : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    if (at.left != 0) {
      at.left = 0;
      return layout.data()[at.word];
    }
    const uint32_t value = (layout.data() + layout.stream)[at.next++];
    if (value < layout.letter_count)
      return layout.data()[value];
    at.left = 1;
    at.word = (value - layout.letter_count) % layout.combining_count;
    return layout
        .data()[layout.letter_count + (value - layout.letter_count) / layout.combining_count];
  }
};

} // namespace v1
} // namespace espalier

#endif
