// The run code that removes nothing, and only tells where a record ends.
//
//   record = byte* terminator | [length] byte*
//
// The terminator is a byte that no record has. Records of one length need neither.
#ifndef ESPALIER_WHOLE_H
#define ESPALIER_WHOLE_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct whole {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    if (!layout.has_terminator)
      return in.copy(in.take_length(layout));
    for (byte value; (value = in.take()) != layout.terminator;)
      in.put(value);
  }
};

} // namespace v1
} // namespace espalier

#endif
