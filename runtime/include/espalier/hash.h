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

#include "hashing.h"
#include "plain.h"

namespace espalier {
namespace v1 {

template <class Layout> struct hash : plain<Layout> {
  using finds = flag<true>;
  using plain<Layout>::layout;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return probe(key, length).found;
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    const outcome result = probe(key, length);
    return result.rank | (static_cast<size_t>(result.found) - 1);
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

  ESPALIER_INLINE outcome probe(const char *text, size_t length) const {
    if (length - layout.min_length > layout.max_length - layout.min_length)
      return {0, false};
    const key_ends ends(layout, text, length);
    const uint64_t code = hash_key(layout, text, length, ends);
    const uint32_t pilot = element_at(layout.data() + layout.pilots, layout.pilot_bits,
                                      static_cast<size_t>(bucket_of(code, layout.bucket_count)));
    const size_t rank = static_cast<size_t>(slot_of(code, pilot, layout.key_count));

    // The pool is padded for this: the key's length decides what is read, not the entry's.
    const auto entry = this->view(rank);
    uint64_t difference = ends.difference(entry.text) | (length ^ entry.length);
    if (layout.max_length > 16 && length > 16)
      for (size_t at = 8; at < length - 8; at += 16) {
        const size_t second = second_word(at, length);
        difference |= (key_word(text + at, layout.fold) ^ load<uint64_t>(entry.text + at)) |
                      (key_word(text + second, layout.fold) ^ load<uint64_t>(entry.text + second));
      }
    return {rank, difference == 0};
  }
};

} // namespace v1
} // namespace espalier

#endif
