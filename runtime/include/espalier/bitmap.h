// Null suppression (Abdel Razek, 1976, II.2.6): a bit for each byte tells whether it is stored.
//
//   record = [length] (map byte*)*       a map for every eight bytes, low bit first
//
//   "A00B0000" with the blank '0'      09 "AB"
#ifndef ESPALIER_BITMAP_H
#define ESPALIER_BITMAP_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct bitmap {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    const size_t length = in.take_length(layout);
    unsigned map = 0;
    for (size_t i = 0; i != length; ++i, map >>= 1) {
      if (i % 8 == 0)
        map = in.take();
      in.put((map & 1) != 0 ? in.take() : static_cast<byte>(layout.blank));
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
