// A hash that is fitted to a few short keys. A key becomes one word or two; a multiplication gives
// its slot, which holds the words that it has to have. No branch depends on a key of one word.
//
//   data = word* second-word* length* rank* masks
//
// `masks` is 16 bytes of ones and 16 of zeros, or without padding 24 of zeros. There is a rank for
// each slot. Words and lengths are by slot if `is_direct`, and else by rank.
//
// With its length, the words determine the key. They are read in one of three ways:
//
//   in pairs    four overlapping pairs of bytes         while   "wh" "il" "hi" "le"
//   from ends   the bytes at both ends, and up to       alignas "al" "as" "lign" ...
//               three overlapping fours between
//   padded      whole words, with what follows masked   while   "while\0\0\0"
//
// Texts has the keys as they are, if any is longer than `reach` or has to be given back.
#ifndef ESPALIER_FITTED_H
#define ESPALIER_FITTED_H

#include "hashing.h"

namespace espalier {
namespace v1 {

enum key_reading : uint32_t { in_pairs, from_ends, padded };
constexpr uint32_t mask_bytes = 16, zero_bytes = 24;

struct key_words {
  uint64_t first, second;
};

template <class Layout>
ESPALIER_INLINE key_words padded_words(const Layout &layout, const char *key, size_t count) {
  if (ESPALIER_COMPILING) {
    char copy[2 * sizeof(uint64_t)] = {};
    for (size_t i = 0; i != count; ++i)
      copy[i] = key[i];
    return {load<uint64_t>(copy), load<uint64_t>(copy + 8)};
  }
  const auto mask = layout.data() + (layout.masks + mask_bytes - count);
  return {load<uint64_t>(key) & load<uint64_t>(mask),
          layout.reach > 8 ? load<uint64_t>(key + 8) & load<uint64_t>(mask + 8) : 0};
}

/// Whether a choice between pointers can stand in for a branch, which would often be mispredicted.
ESPALIER_INLINE bool selects() { return !ESPALIER_FLASH && !ESPALIER_COMPILING; }

template <class Layout>
ESPALIER_INLINE const char *zeros_if(const Layout &layout, bool is_unread, const char *key) {
#if !ESPALIER_FLASH
  if (selects()) {
    const char *const zeros = opaque(as_chars(layout.data() + (layout.masks + 4)));
    return opaque(is_unread ? zeros : key);
  }
#endif
  return static_cast<void>(layout), static_cast<void>(is_unread), key;
}

template <class Layout> ESPALIER_INLINE bool is_out_of_range(const Layout &layout, size_t length) {
  return length - layout.min_length > layout.max_length - layout.min_length;
}

/// Where `selects`, a key of one word may have any length. If the table has none so long, zeros are
/// read.
template <class Layout>
ESPALIER_INLINE key_words words_of(const Layout &layout, const char *key, size_t length) {
  size_t count = length < layout.reach ? length : static_cast<size_t>(layout.reach);
  if (layout.reading == padded)
    return padded_words(layout, key, count);
  if (layout.max_length <= layout.reach)
    count = layout.reach > 8 ? length : length % 16;
  if (layout.reach <= 8)
    key = zeros_if(layout, is_out_of_range(layout, length), key);
  const char *const end = key + count;
  if (layout.reading == in_pairs) {
    const size_t step = count / 4 * 2;
    return {load<uint16_t>(key) | uint64_t{load<uint16_t>(key + step)} << 16 |
                uint64_t{load<uint16_t>(end - 2 - step)} << 32 |
                uint64_t{load<uint16_t>(end - 2)} << 48,
            0};
  }
  const uint32_t ends =
      layout.min_length == 1
          ? byte_at(key, 0) | byte_at(key, count / 2) << 8 | byte_at(end - 1, 0) << 16
          : load<uint16_t>(key) | uint32_t{load<uint16_t>(end - 2)} << 16;
  if (layout.reach <= 4 || (!selects() && count < 4))
    return {ends, 0};
  if (layout.min_length < 4)
    key = zeros_if(layout, count < 4, key);
  // The outer two words keep clear of the ends as far as there is room: 0 0 1 1 2 2 ... or 0 0 1 1
  // 1 ...
  const size_t last = (count - 4) % 16,
               inset = static_cast<size_t>(
                   (layout.min_length == 1 ? 0x55555550U : 0xaaaaaa50U) >> 2 * last & 3);
  return {ends | uint64_t{load<uint32_t>(key + last / 2)} << 32,
          layout.reach > 8
              ? load<uint32_t>(key + inset) | uint64_t{load<uint32_t>(key + last - inset)} << 32
              : 0};
}

/// Only what tells the keys apart has a factor that is not 0.
template <class Layout>
ESPALIER_INLINE size_t slot_of_words(const Layout &layout, key_words words, size_t length) {
  return static_cast<size_t>((words.first * layout.first_factor +
                              words.second * layout.second_factor +
                              length * layout.length_factor) >>
                             (64 - layout.slot_bits));
}

template <class Layout, class Texts> struct fitted : store_traits {
  using finds = flag<true>;
  using holds_text = typename Texts::holds_text;

  Layout layout;
  Texts texts;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    size_t rank = 0;
    return probe(key, length, rank);
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    size_t rank = 0;
    const size_t found = probe(key, length, rank);
    return rank | (found - 1);
  }

  ESPALIER_INLINE auto view(size_t rank) const { return texts.view(rank); }
  ESPALIER_INLINE auto ended_view(size_t rank) const { return texts.view(rank); }
  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return texts.get(rank, out, capacity);
  }
  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    texts.write(rank, sink);
  }

private:
  ESPALIER_INLINE bool probe(const char *key, size_t length, size_t &rank) const {
    if (layout.reading != padded && (layout.reach > 8 || !selects()) &&
        is_out_of_range(layout, length))
      return false;
    key_words words = words_of(layout, key, length);
    words = {fold_word(words.first, layout.fold), fold_word(words.second, layout.fold)};
    const auto data = layout.data();
    const size_t slot = slot_of_words(layout, words, length);
    rank = layout.has_ranks ? (data + layout.ranks)[slot] : 0;
    const size_t entry = layout.is_direct ? slot : rank;
    const uint64_t difference =
        (words.first ^ load<uint64_t>(data + 8 * entry)) |
        (length ^ (data + layout.lengths)[entry]) |
        (layout.reach > 8 ? words.second ^ load<uint64_t>(data + layout.seconds + 8 * entry) : 0);
    if (layout.max_length > layout.reach && length > layout.reach && difference == 0)
      return has_rest(key, length, rank);
    return difference == 0;
  }

  ESPALIER_OUTLINE bool has_rest(const char *key, size_t length, size_t rank) const {
    const auto text = texts.view(rank).text;
    while (length != layout.reach && text[length - 1] == key_byte(layout, key, length - 1))
      --length;
    return length == layout.reach;
  }
};

} // namespace v1
} // namespace espalier

#endif
