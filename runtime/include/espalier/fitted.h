// A hash that is fitted to keys of which most have up to eight bytes. A key becomes one word; a
// multiplication leads to its entry, which has the word and the length that it must have.
//
//   data = word* length* rank* pilot* long-key-pool long-key-offset*
//
// The word is up to four overlapping pairs of bytes, as many as `reach` needs. With padding it is
// one load, shifted until what follows the key is gone.
//
//   while   in pairs "wh" "le" "il" "hi"   padded "\0\0\0while"
//
// The top `index_bits` of the product are the entry itself, or choose its rank or its pilot; see
// `placement`. With the length, the word determines a key of up to eight bytes. A longer one that
// gets so far is compared with the pool. If the keys are to be given back, Texts has them all, and
// stands in for the pool.
#ifndef ESPALIER_FITTED_H
#define ESPALIER_FITTED_H

#include "keywords.h"

namespace espalier {
namespace v1 {

/// Entries are in the order of ranks, except `directly`, where some are spare.
enum placement : uint32_t { directly, by_rank, by_pilot };

/// Without padding, `length` is at least 2, unless the table has keys of one byte.
template <class Layout>
ESPALIER_INLINE uint64_t fitted_word(const Layout &layout, const char *key, size_t length) {
  if (layout.is_padded) {
    const size_t count = layout.max_length > 8 && length > 8 ? 8 : length;
    return (ESPALIER_COMPILING ? word_of_few(key, count) : load<uint64_t>(key))
           << (0 - 8 * count) % 64;
  }
  if (layout.min_length == 1 && rarely(length == 1))
    return byte_at(key, 0);
  const char *const last = key + (length - 2);
  const uint64_t ends = load<uint16_t>(key) | uint32_t{load<uint16_t>(last)} << 16;
  if (layout.reach == 4)
    return ends;
  if (layout.reach == 6)
    return ends | uint64_t{load<uint16_t>(key + (length / 2 - 1))} << 32;
  const size_t step = length / 4 * 2;
  return ends | uint64_t{load<uint16_t>(key + step)} << 32 |
         uint64_t{load<uint16_t>(last - step)} << 48;
}

/// The length has the factor 0, unless it is needed to tell the keys apart.
template <class Layout>
ESPALIER_INLINE uint32_t fitted_code(const Layout &layout, uint64_t word, size_t length) {
  return static_cast<uint32_t>((word * layout.word_factor + length * layout.length_factor) >> 32);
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

  ESPALIER_INLINE span<bytes_of<Layout>> view(size_t rank) const { return texts.view(rank); }
  ESPALIER_INLINE span<bytes_of<Layout>> ended_view(size_t rank) const { return texts.view(rank); }
  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return texts.get(rank, out, capacity);
  }
  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    texts.write(rank, sink);
  }

private:
  ESPALIER_INLINE bool probe(const char *key, size_t length, size_t &rank) const {
    // A test for the table's own lengths would often be mispredicted.
    if (!layout.is_padded && rarely(length < (layout.min_length == 1 ? 1U : 2U)))
      return false;
    const uint64_t word = fold_word(fitted_word(layout, key, length), layout.fold);
    const uint32_t code = fitted_code(layout, word, length);
    const size_t slot = static_cast<size_t>(code >> (32 - layout.index_bits));
    const auto data = layout.data();
    rank = layout.placement == by_pilot ? rank_by_pilot(layout, code)
           : layout.has_ranks           ? (data + layout.ranks)[slot]
                                        : 0;
    const size_t entry = layout.placement == directly ? slot : rank;
    const uint64_t difference =
        (word ^ load<uint64_t>(data + 8 * entry)) | (length ^ (data + layout.lengths)[entry]);
    // As one test, since many words are long, and many are keys, but few are both.
    if (layout.max_length > 8 && rarely(opaque(difference | (length <= 8)) == 0))
      return is_long_key(key, length, layout.has_texts ? rank : entry);
    return difference == 0;
  }

  ESPALIER_OUTLINE bool is_long_key(const char *key, size_t length, size_t index) const {
    const auto text = layout.has_texts ? texts.view(index).text
                                       : layout.data() + layout.long_keys +
                                             element_at(layout.data() + layout.long_offsets,
                                                        layout.long_offset_bits, index);
    const auto difference_at = [&](size_t at) {
      return key_word(key + at, layout.fold) ^ load<uint64_t>(text + at);
    };
    uint64_t difference = difference_at(0) | difference_at(length - 8);
    for (size_t at = 8; layout.max_length > 16 && at < length - 8; at += 8)
      difference |= difference_at(at);
    return difference == 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
