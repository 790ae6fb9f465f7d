// Runs of any byte, behind the control bytes of HASP (Abdel Razek, 1976, III.2.2).
//
//   record = (11nnnnnn byte* | 100nnnnn | 101nnnnn byte)* 0       n bytes; n blanks; one, n times
//
//   "A    -----"      c1 'A'  84  a5 '-'  00
#ifndef ESPALIER_HASP_H
#define ESPALIER_HASP_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

template <class Layout> struct hasp {
  Layout layout;

  template <class Reader> ESPALIER_INLINE void expand(Reader &in) const {
    for (byte control; (control = in.take()) != 0;)
      if (control >= 0xc0)
        in.copy(control & 63u);
      else
        in.fill(control >= 0xa0 ? in.take() : layout.blank, control & 31u);
  }
};

} // namespace v1
} // namespace espalier

#endif
