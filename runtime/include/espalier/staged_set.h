// A range_set that also has a function, 1 for its members, to answer `contains` sooner.
#ifndef ESPALIER_STAGED_SET_H
#define ESPALIER_STAGED_SET_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout, class Ranges, class Members> struct staged_set : Ranges {
  Members members;

  ESPALIER_INLINE bool contains(uint64_t value) const { return members.get(value) != 0; }
  ESPALIER_INLINE size_t count(uint64_t value) const { return contains(value) ? 1 : 0; }
};

} // namespace v1
} // namespace espalier

#endif
