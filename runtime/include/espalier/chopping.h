// Drops the run that ends a record, but for its first byte (Abdel Razek, 1976, III.2.1).
//
//   record = [length] kept byte*
//
//   "END     "      4 "END "
#ifndef ESPALIER_CHOPPING_H
#define ESPALIER_CHOPPING_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct chopping {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    const size_t length = in.take_length(layout), kept = in.take_count();
    byte value = 0;
    for (size_t i = 0; i != length; ++i) {
      if (i < kept)
        value = in.take();
      in.put(value);
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
