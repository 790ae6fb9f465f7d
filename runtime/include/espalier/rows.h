// Keys grouped by length, each group a sorted array of rows of narrow characters. Nothing marks
// where a key ends, and the decoder is the smallest that packs characters.
//
//   data = alphabet count* row*      one count for each length from min_length up
//   row  = character:character_bits ...
//
// "do", "if", "for" with 3 bits a character:
//
//   alphabet  dfior
//   counts    2 1
//   rows      0 3  2 1  1 3 4
#ifndef ESPALIER_ROWS_H
#define ESPALIER_ROWS_H

#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout> struct rows : store_traits {
  using finds = flag<true>;
  Layout layout;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return search(key, length) != npos;
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const { return search(key, length); }

  ESPALIER_OUTLINE size_t get(size_t rank, char *out, size_t capacity) const {
    size_t length = 0;
    const uint32_t first = locate(rank, length);
    for (uint32_t i = 0; i != length && i != capacity; ++i)
      out[i] = static_cast<char>(character(first + i));
    return length;
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    size_t length = 0;
    const uint32_t first = locate(rank, length);
    for (uint32_t i = 0; i != length; ++i) {
      const char letter = static_cast<char>(character(first + i));
      sink(&letter, 1);
    }
  }

private:
  ESPALIER_INLINE uint32_t count_of(uint32_t length) const {
    return element_at(layout.data() + layout.counts, layout.count_bits,
                      static_cast<size_t>(length - layout.min_length));
  }

  ESPALIER_INLINE byte character(uint32_t index) const {
    const uint32_t code = element_at(layout.data() + layout.characters, layout.character_bits,
                                     static_cast<size_t>(index));
    return layout.character_bits == 8 ? static_cast<byte>(code) : layout.data()[code];
  }

  /// The index of the first character of a row.
  ESPALIER_INLINE uint32_t locate(size_t rank, size_t &length) const {
    uint32_t first = 0, width = layout.min_length, row = static_cast<uint32_t>(rank);
    for (; row >= count_of(width); ++width) {
      first += count_of(width) * width;
      row -= count_of(width);
    }
    length = static_cast<size_t>(width);
    return first + row * width;
  }

  ESPALIER_INLINE size_t search(const char *key, size_t length) const {
    if (length - layout.min_length > layout.max_length - layout.min_length)
      return npos;
    uint32_t first = 0, before = 0, width = layout.min_length;
    for (; width != length; ++width) {
      first += count_of(width) * width;
      before += count_of(width);
    }
    for (uint32_t low = 0, high = count_of(width); low != high;) {
      const uint32_t middle = (low + high) / 2;
      for (uint32_t i = 0;; ++i) {
        if (i == width)
          return static_cast<size_t>(before) + static_cast<size_t>(middle);
        const byte stored = character(first + middle * width + i);
        const byte wanted = key_byte(layout, key, static_cast<size_t>(i));
        if (stored == wanted)
          continue;
        if (stored < wanted)
          low = middle + 1;
        else
          high = middle;
        break;
      }
    }
    return npos;
  }
};

} // namespace v1
} // namespace espalier

#endif
