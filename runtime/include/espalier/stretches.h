// A sequence as stretches of equal numbers: the last index of each, sorted, and its number.
//
//   7 7 7 2 2 9:   lasts 2 4 5, stored less the first;   numbers 7 2 9
#ifndef ESPALIER_STRETCHES_H
#define ESPALIER_STRETCHES_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout, class Lasts, class Numbers> struct stretches {
  Layout layout;
  Lasts lasts;
  Numbers numbers;

  ESPALIER_INLINE uint64_t at(size_t index) const {
    return numbers.at(lasts.search(index < layout.first_last ? 0 : index - layout.first_last).rank);
  }

  /// The same for the cells of a function, of which there may be more than a size_t counts.
  ESPALIER_INLINE uint64_t cell(uint64_t number) const {
    return numbers.at(
        lasts.search(number < layout.first_last ? 0 : number - layout.first_last).rank);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }
};

} // namespace v1
} // namespace espalier

#endif
