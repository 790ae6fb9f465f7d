// Entries as pieces with fixed-width numbers, each copied by one wide move: the fast form of
// phrase extraction.
//
//   data = dictionary offsets token*      entry n is tokens offset[n] to offset[n + 1]
//
//   pieces   0 = "expected "   1 = "type"   2 = "name"
//   offsets  0 2 4
//   tokens   0 1  0 2
#ifndef ESPALIER_PHRASES_FLAT_H
#define ESPALIER_PHRASES_FLAT_H

#include "dictionary.h"

namespace espalier {
namespace v1 {

template <class Layout> struct phrases_flat : store_traits {
  Layout layout;

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    const uint32_t first = offset_at(layout, rank), end = offset_at(layout, rank + 1);
    if (capacity / layout.piece_block < end - first)
      return get_carefully(first, end, out, capacity);
    char *at = out;
    for (uint32_t index = first; index != end; ++index) {
      const auto bytes = piece_at(index);
      copy_block(at, bytes.text, layout.piece_block);
      at += bytes.length;
    }
    return static_cast<size_t>(at - out);
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    const uint32_t end = offset_at(layout, rank + 1);
    for (uint32_t index = offset_at(layout, rank); index != end; ++index)
      write_span(piece_at(index), sink);
  }

private:
  ESPALIER_INLINE span<bytes_of<Layout>> piece_at(uint32_t index) const {
    return piece_of(layout, element_at(layout.data() + layout.stream, layout.token_bits,
                                       static_cast<size_t>(index)))
        .bytes;
  }

  ESPALIER_OUTLINE size_t get_carefully(uint32_t index, uint32_t end, char *out,
                                        size_t capacity) const {
    const window target{out, 0, capacity};
    size_t length = 0;
    for (; index != end; ++index) {
      const auto bytes = piece_at(index);
      target.put(length, bytes, layout.piece_block);
      length += bytes.length;
    }
    return length;
  }
};

} // namespace v1
} // namespace espalier

#endif
