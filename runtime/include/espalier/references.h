// Text in one prefix code, whose symbols are bytes and references to earlier symbols (after Storer
// and Szymanski, 1982). A phrase is stored where it first stands, so there is no dictionary to
// decode.
//
//   data    = code* meaning* start* count:16*
//   meaning = symbols:count_bits bit:offset_bits      with no symbols, `bit` is a byte
//
// The "byte" 256 follows each entry, each block has a start, and there is a count for each length
// of code from 1 up.
//
//   "no file", "no fun":   n o _ f i l e END (4 from bit 0) u n END
#ifndef ESPALIER_REFERENCES_H
#define ESPALIER_REFERENCES_H

#include "expanding.h"

namespace espalier {
namespace v1 {

template <class Layout> struct references : expanding_store<references<Layout>> {
  static constexpr uint32_t end = 256;

  Layout layout;

  ESPALIER_OUTLINE size_t expand(size_t rank, char *out, size_t capacity,
                                 const sink_ref *sink) const {
    output to{out, capacity, 0, sink, static_cast<int>(rank % layout.block)};
    follow(to,
           field(layout.starts + static_cast<uint32_t>(rank / layout.block) * layout.offset_bits,
                 layout.offset_bits),
           ~uint32_t{0});
    return to.length;
  }

private:
  struct output {
    char *out;
    size_t capacity, length;
    const sink_ref *sink;
    /// Before the one that is wanted; negative after it.
    int entries;
  };

  ESPALIER_INLINE uint32_t bit_at(uint32_t bit) const {
    return uint32_t{layout.data()[bit / 8]} >> bit % 8 & 1;
  }

  ESPALIER_INLINE uint32_t field(uint32_t bit, uint32_t width) const {
    if (layout.reads_words)
      return field_at(layout.data(), bit, width);
    uint32_t value = 0;
    while (width != 0)
      value = 2 * value + bit_at(bit + --width);
    return value;
  }

  ESPALIER_OUTLINE void follow(output &to, uint32_t bit, uint32_t symbols) const {
    for (; symbols != 0 && to.entries >= 0; --symbols) {
      uint32_t code = 0, before = 0;
      for (auto counts = layout.data() + layout.counts;; counts = counts + 2) {
        const uint32_t count = counts[0] | uint32_t{counts[1]} << 8;
        code = 2 * code + bit_at(bit++);
        if (code < count)
          break;
        code -= count;
        before += count;
      }
      const uint32_t width = layout.count_bits + layout.offset_bits,
                     meaning = field(layout.meanings + (before + code) * width, width),
                     value = meaning >> layout.count_bits,
                     inner = meaning - (value << layout.count_bits);
      const char next = static_cast<char>(value);
      if (inner != 0) {
        follow(to, value, inner);
      } else if (value == end) {
        --to.entries;
      } else if (to.entries == 0) {
        if (to.sink)
          (*to.sink)(&next, 1);
        if (to.length < to.capacity)
          to.out[to.length] = next;
        ++to.length;
      }
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
