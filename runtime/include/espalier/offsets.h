// Keys as C strings, with one array of offsets and no lengths.
//
//   data = (key NUL)* offset*
//
// Keys stand in the order of their ranks, and a last offset follows them, so a length is a
// difference. In a layout that `is_shared`, a key may instead be the end of another, or the same.
// It then has no NUL within it, and is only asked for its address.
//
//   "no", "yes":   no\0yes\0   0 3 7
#ifndef ESPALIER_OFFSETS_H
#define ESPALIER_OFFSETS_H

#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout> struct offsets : store_traits {
  using holds_text = typename is_addressable<bytes_of<Layout>>::type;
  Layout layout;

  ESPALIER_INLINE span<bytes_of<Layout>> view(size_t rank) const {
    const auto text = layout.data() + offset_of(rank);
    if (!layout.is_shared)
      return {text, static_cast<size_t>(offset_of(rank + 1) - offset_of(rank) - 1)};
    size_t length = 0;
    while (text[length] != 0)
      ++length;
    return {text, length};
  }

  /// If keys are shared, the length is only a bound.
  ESPALIER_INLINE span<bytes_of<Layout>> ended_view(size_t rank) const {
    if (layout.is_shared)
      return {layout.data() + offset_of(rank), static_cast<size_t>(layout.max_length)};
    return view(rank);
  }

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return copy_clipped(view(rank), out, capacity);
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    write_span(view(rank), sink);
  }

private:
  ESPALIER_INLINE uint32_t offset_of(size_t rank) const {
    return element_at(layout.data() + layout.starts, layout.start_bits, rank);
  }
};

} // namespace v1
} // namespace espalier

#endif
