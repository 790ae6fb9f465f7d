// A canonical prefix code, whether its lengths are Huffman's or those of Shannon and Fano.
//
//   data = letter* count* bit*       letters by the length of their code; a count for each length
//
//   letters  a b c      counts  0 1 2      codes  0 10 11
#ifndef ESPALIER_PREFIX_CODE_H
#define ESPALIER_PREFIX_CODE_H

#include "record_reader.h"

namespace espalier {
namespace v1 {

/// The place of the next symbol among all symbols, ordered by the length of their codes.
template <class Layout, class Bytes>
ESPALIER_INLINE size_t read_prefix_code(const Layout &layout, Bytes stream, uint32_t &bit) {
  size_t first = 0, code = 0;
  for (size_t length = 0;; ++length, ++bit) {
    const size_t count =
        static_cast<size_t>(element_at(layout.data() + layout.counts, layout.count_bits, length));
    if (code < count)
      return first + code;
    first += count;
    const unsigned bits = stream[bit / 8];
    code = (code - count) * 2 + (bits >> bit % 8 & 1);
  }
}

template <class Layout> struct prefix_code : character_code {
  Layout layout;

  ESPALIER_INLINE byte next(code_position &at) const {
    return layout.data()[read_prefix_code(layout, layout.data() + layout.stream, at.next)];
  }
};

} // namespace v1
} // namespace espalier

#endif
