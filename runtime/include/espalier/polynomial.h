// Several digits in a word, as the value of a polynomial (Pâris, 1975, 5.2 and 5.4).
//
//   data = letter* word:word_bits*       first_power is base^(digits in a word - 1)
//
// A digit is a letter; or with escapes, as Hahn (1974) has it, a 0 passes base - 1 letters and
// any other digit names one of the next. In base 10, without escapes:
//
//   "407"      4 * 100 + 0 * 10 + 7, in ten bits
#ifndef ESPALIER_POLYNOMIAL_H
#define ESPALIER_POLYNOMIAL_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct polynomial : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    for (uint32_t passed = 0;; passed += layout.base - 1) {
      if (at.left == 0) {
        at.word = field_at(layout.data() + layout.stream, at.next, layout.word_bits);
        at.next += layout.word_bits;
        at.left = layout.first_power;
      }
      const uint32_t digit = at.word / at.left;
      at.word %= at.left;
      at.left /= layout.base;
      if (!layout.has_escapes || digit != 0)
        return layout.data()[passed + digit - layout.has_escapes];
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
