// Keys as they are, in one pool where they may overlap.
//
//   data = pool span*
//   span = length:length_bits offset:offset_bits
//
// "do", "double" and "while" with 3 + 4 bits a span:
//
//   pool   doublewhile
//   spans  (2, 0) (6, 0) (5, 6)
#ifndef ESPALIER_PLAIN_H
#define ESPALIER_PLAIN_H

#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout> struct plain : store_traits {
  using holds_text = typename is_addressable<bytes_of<Layout>>::type;
  Layout layout;

  ESPALIER_INLINE span<bytes_of<Layout>> view(size_t rank) const {
    record fields{
        record_at(layout.data() + layout.spans, layout.length_bits + layout.offset_bits, rank)};
    const size_t length = static_cast<size_t>(fields.take(layout.length_bits));
    return {layout.data() + fields.take(layout.offset_bits), length};
  }

  ESPALIER_INLINE span<bytes_of<Layout>> ended_view(size_t rank) const { return view(rank); }

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return copy_clipped(view(rank), out, capacity);
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    write_span(view(rank), sink);
  }
};

} // namespace v1
} // namespace espalier

#endif
