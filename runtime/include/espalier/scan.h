// Keys one after another, each after its length. Nothing has a shorter decoder.
//
//   do, while:   2 d o 5 w h i l e
#ifndef ESPALIER_SCAN_H
#define ESPALIER_SCAN_H

#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout> struct scan : store_traits {
  using finds = flag<true>;
  using holds_text = typename is_addressable<bytes_of<Layout>>::type;

  Layout layout;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return search(key, length) != npos;
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const { return search(key, length); }

  ESPALIER_INLINE span<bytes_of<Layout>> view(size_t rank) const {
    auto entry = layout.data();
    for (; rank != 0; --rank)
      entry = entry + (entry[0] + 1);
    return {entry + 1, entry[0]};
  }

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    const auto entry = view(rank);
    for (size_t i = 0; i != entry.length && i != capacity; ++i)
      out[i] = static_cast<char>(entry.text[i]);
    return entry.length;
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    write_span(view(rank), sink);
  }

private:
  ESPALIER_INLINE size_t search(const char *key, size_t length) const {
    auto entry = layout.data();
    for (size_t rank = 0; rank != layout.count; ++rank, entry = entry + (entry[0] + 1))
      if (entry[0] == length) {
        size_t left = length;
        while (left != 0 && entry[left] == key_byte(layout, key, left - 1))
          --left;
        if (left == 0)
          return rank;
      }
    return npos;
  }
};

} // namespace v1
} // namespace espalier

#endif
