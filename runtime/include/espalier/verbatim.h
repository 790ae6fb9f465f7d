// The character code that changes nothing.
#ifndef ESPALIER_VERBATIM_H
#define ESPALIER_VERBATIM_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct verbatim : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const { return layout.data()[at.next++]; }
};

} // namespace v1
} // namespace espalier

#endif
