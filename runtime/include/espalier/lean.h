// A perfect hash for keywords with as little code as a hand-written one, in front of their Texts.
// It hashes the length and a few samples of a key, and then compares the key in a loop.
//
//   data = pilot:16* rank:rank_bits*
//
// A sample is a pair of bytes, or one byte if a key is that short. There are up to five, at the
// start, the end, the middle and the quarters. Where those do not tell the keys apart, every byte
// is hashed. The top of the hash is a slot, or chooses a pilot that leads to one. Without ranks,
// the slot is the rank.
//
//   "continue", three samples:   8 "co" "ue" "ti"
#ifndef ESPALIER_LEAN_H
#define ESPALIER_LEAN_H

#include "keywords.h"

namespace espalier {
namespace v1 {

constexpr uint32_t most_samples = 5;

template <class Layout>
ESPALIER_INLINE uint32_t lean_step(const Layout &layout, uint32_t code, uint32_t sample) {
  // Letters of either case hash alike. Other bytes that this confuses are told apart later.
  return (code + (layout.fold != 0 ? sample | 0x2020 : sample)) * layout.factor;
}

template <class Layout> ESPALIER_INLINE uint32_t sample_at(const Layout &layout, const char *at) {
  return layout.min_length == 1 ? byte_at(at, 0) : uint32_t{load<uint16_t>(at)};
}

template <class Layout>
ESPALIER_INLINE uint32_t lean_code(const Layout &layout, const char *key, size_t length) {
  uint32_t code = static_cast<uint32_t>(length) * layout.factor;
  if (layout.samples == 0) {
    for (size_t i = 0; i != length; ++i)
      code = lean_step(layout, code ^ code >> 16, byte_at(key, i));
    return code;
  }
  const size_t last = length - (layout.min_length == 1 ? 1 : 2);
  code = lean_step(layout, code, sample_at(layout, key));
  code = lean_step(layout, code, sample_at(layout, key + last));
  if (layout.samples > 2)
    code = lean_step(layout, code, sample_at(layout, key + last / 2));
  if (layout.samples > 3)
    code = lean_step(layout, code, sample_at(layout, key + last / 4));
  if (layout.samples > 4)
    code = lean_step(layout, code, sample_at(layout, key + (last - last / 4)));
  return code;
}

template <class Layout, class Texts> struct lean : store_traits {
  using finds = flag<true>;
  using holds_text = typename Texts::holds_text;

  Layout layout;
  Texts texts;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return find(key, length) != npos;
  }

  /// The compiler inlines it if it has one caller.
  ESPALIER_CONSTEXPR size_t find(const char *key, size_t length) const {
    if (length - layout.min_length > layout.max_length - layout.min_length)
      return npos;
    const size_t rank = rank_of(lean_code(layout, key, length));
    const auto entry = texts.view(rank);
    if (entry.length != length)
      return npos;
    if (!layout.reads_words || (layout.min_length < 4 && length < 4)) {
      for (size_t i = 0; i != length; ++i)
        if (entry.text[i] != key_byte(layout, key, i))
          return npos;
      return rank;
    }
    const auto differs = [&](size_t at) {
      return load<uint32_t>(entry.text + at) != fold_letters(load<uint32_t>(key + at), layout.fold);
    };
    for (size_t at = 0; at < length - 4; at += 4)
      if (differs(at))
        return npos;
    return differs(length - 4) ? npos : rank;
  }

  ESPALIER_INLINE span<bytes_of<Layout>> view(size_t rank) const { return texts.view(rank); }
  ESPALIER_INLINE span<bytes_of<Layout>> ended_view(size_t rank) const { return view(rank); }
  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return texts.get(rank, out, capacity);
  }
  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    texts.write(rank, sink);
  }

private:
  ESPALIER_INLINE size_t rank_of(uint32_t code) const {
    uint32_t slot = scale(code, layout.bucket_count);
    if (layout.has_pilots)
      slot = scattered(code, element_at(layout.data(), 16, static_cast<size_t>(slot)),
                       layout.key_count);
    if (layout.rank_bits == 0)
      return static_cast<size_t>(slot);
    return static_cast<size_t>(
        element_at(layout.data() + layout.ranks, layout.rank_bits, static_cast<size_t>(slot)));
  }
};

} // namespace v1
} // namespace espalier

#endif
