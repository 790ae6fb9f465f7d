// A minimal perfect hash in front of plain.h's pool and spans.
//
//   data   = pool span* pilot*
//   bucket = scale(low half of hash, bucket_count)
//   rank   = (scale(high half of hash, key_count) + pilot[bucket]) % key_count
//
// A key's first and last eight bytes are gathered by four overlapping loads, which serve both the
// hash and the comparison. The pool holds a key of under four bytes as the word that stands for it.
//
//   namespace   "name" "spac" "ames" "pace"
//   if          "iff\0", four times
//
// Keys of up to 16 bytes take no branch that depends on the key.
#ifndef ESPALIER_HASH_H
#define ESPALIER_HASH_H

#include "api.h"
#include "hashing.h"
#include "plain.h"

namespace espalier {
namespace v1 {

/// Only plain memory has a cache.
template <class Bytes> ESPALIER_INLINE void prefetch(Bytes) {}

#if ESPALIER_BUILTINS
ESPALIER_RUNTIME_INLINE void prefetch(const byte *address) { __builtin_prefetch(address); }

ESPALIER_INLINE void prefetch(char_rom address) {
  if (!ESPALIER_COMPILING)
    __builtin_prefetch(address.text);
}
#endif

template <class Layout> struct hash : plain<Layout> {
  using finds = flag<true>;
  using batches = flag<true>;
  using plain<Layout>::layout;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return probe(key, length).found;
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    const outcome result = probe(key, length);
    return result.rank | (static_cast<size_t>(result.found) - 1);
  }

  /// Takes each step for many keys before the next, so that their misses of the cache overlap.
  ESPALIER_INLINE void find_batch(const char *const *keys, const size_t *lengths, size_t count,
                                  size_t *ranks) const {
    for (size_t done = 0; done < count; done += batch_keys)
      find_some(keys + done, lengths + done, count - done < batch_keys ? count - done : batch_keys,
                ranks + done);
  }

  /// A short key's word has no NUL in the right place, so the key itself follows it.
  ESPALIER_INLINE span<bytes_of<Layout>> ended_view(size_t rank) const {
    const auto entry = this->view(rank);
    return {entry.text + (layout.min_length < 3 && entry.length < 3 ? 4 : 0), entry.length};
  }

private:
  struct outcome {
    size_t rank;
    bool found;
  };

  ESPALIER_INLINE bool may_have(size_t length) const {
    return length - layout.min_length <= layout.max_length - layout.min_length;
  }

  ESPALIER_INLINE size_t pilot_of(uint64_t code) const {
    return static_cast<size_t>(bucket_of(code, layout.bucket_count));
  }

  ESPALIER_INLINE size_t rank_of(uint64_t code) const {
    const uint32_t pilot =
        element_at(layout.data() + layout.pilots, layout.pilot_bits, pilot_of(code));
    return static_cast<size_t>(slot_of(code, pilot, layout.key_count));
  }

  ESPALIER_INLINE outcome probe(const char *text, size_t length) const {
    if (!may_have(length))
      return {0, false};
    const key_ends ends(layout, text, length);
    const size_t rank = rank_of(hash_key(layout, text, length, ends));
    return {rank, is_entry(rank, text, length, ends)};
  }

  ESPALIER_INLINE void fetch_ahead(uint32_t array, uint32_t width, size_t index) const {
    prefetch(layout.data() + (array + uint64_t{width} * index / 8));
  }

  ESPALIER_OUTLINE void find_some(const char *const *keys, const size_t *lengths, size_t count,
                                  size_t *ranks) const {
    uint64_t codes[batch_keys] = {};
    for (size_t i = 0; i != count; ++i) {
      if (may_have(lengths[i]))
        codes[i] = hash_key(layout, keys[i], lengths[i], key_ends(layout, keys[i], lengths[i]));
      fetch_ahead(layout.pilots, layout.pilot_bits, pilot_of(codes[i]));
    }
    for (size_t i = 0; i != count; ++i) {
      ranks[i] = rank_of(codes[i]);
      fetch_ahead(layout.spans, layout.length_bits + layout.offset_bits, ranks[i]);
    }
    for (size_t i = 0; i != count; ++i)
      prefetch(this->view(ranks[i]).text);
    for (size_t i = 0; i != count; ++i) {
      const size_t found = may_have(lengths[i]) && is_entry(ranks[i], keys[i], lengths[i],
                                                            key_ends(layout, keys[i], lengths[i]));
      ranks[i] |= found - 1;
    }
  }

  ESPALIER_INLINE bool is_entry(size_t rank, const char *text, size_t length,
                                const key_ends &ends) const {
    // The pool is padded for this: the key's length decides what is read, not the entry's.
    const auto entry = this->view(rank);
    uint64_t difference = ends.difference(entry.text) | (length ^ entry.length);
    if (layout.max_length > 16 && length > 16)
      for (size_t at = 8; at < length - 8; at += 16) {
        const size_t second = second_word(at, length);
        difference |= (key_word(text + at, layout.fold) ^ load<uint64_t>(entry.text + at)) |
                      (key_word(text + second, layout.fold) ^ load<uint64_t>(entry.text + second));
      }
    return difference == 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
