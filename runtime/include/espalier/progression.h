// An arithmetic progression, which needs no data. Sorted, it is always 0, 1, 2, ...
#ifndef ESPALIER_PROGRESSION_H
#define ESPALIER_PROGRESSION_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct progression {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const { return layout.first + layout.step * index; }
  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const { return at(from.index); }
  ESPALIER_INLINE place search(uint64_t number) const {
    return {static_cast<size_t>(number), true};
  }
};

} // namespace v1
} // namespace espalier

#endif
