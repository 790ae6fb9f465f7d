// Segments of up to 15 blanks and then up to 15 other bytes (Abdel Razek, 1976, II.2.4).
//
//   record = count (blanks:4 others:4 byte*)*       records of one length drop their last blanks
//
//   "GO  TO  "      2  02 "GO"  22 "TO"
#ifndef ESPALIER_WYLBUR_H
#define ESPALIER_WYLBUR_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct wylbur {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    for (size_t left = in.take_count(); left != 0; --left) {
      const unsigned control = in.take();
      in.fill(layout.blank, control >> 4);
      in.copy(control & 15);
    }
    while (layout.is_fixed && in.length < layout.record_length)
      in.put(static_cast<byte>(layout.blank));
  }
};

} // namespace v1
} // namespace espalier

#endif
