// An order as two sequences: from ids to ranks, and from ranks to their first ids.
#ifndef ESPALIER_TWO_WAY_H
#define ESPALIER_TWO_WAY_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout, class Forward, class Backward> struct two_way {
  Layout layout;
  Forward forward;
  Backward backward;

  ESPALIER_INLINE uint64_t at(size_t index) const { return forward.at(index); }
  ESPALIER_INLINE size_t index_of(size_t number) const {
    return static_cast<size_t>(backward.at(number));
  }
};

} // namespace v1
} // namespace espalier

#endif
