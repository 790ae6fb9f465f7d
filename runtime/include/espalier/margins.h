// Drops the blanks at both ends of a record, as Hahn does (Abdel Razek, 1976, III.2.4).
//
//   record = [length] leading kept byte*
//
//   "  END   "      2 3 "END"
#ifndef ESPALIER_MARGINS_H
#define ESPALIER_MARGINS_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct margins {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    const size_t length = in.take_length(layout), leading = in.take_count(), kept = in.take_count();
    for (size_t i = 0; i != length; ++i)
      in.put(i - leading < kept ? in.take() : static_cast<byte>(layout.blank));
  }
};

} // namespace v1
} // namespace espalier

#endif
