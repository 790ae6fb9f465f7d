// What the hashes for keywords share: fitted.h and banded.h.
#ifndef ESPALIER_KEYWORDS_H
#define ESPALIER_KEYWORDS_H

#include "hashing.h"

namespace espalier {
namespace v1 {

/// Keeps the code for the other case out of the way.
ESPALIER_INLINE bool rarely(bool condition) {
#if ESPALIER_BUILTINS
  return __builtin_expect(condition, 0) != 0;
#else
  return condition;
#endif
}

/// Each pilot scatters the keys of a bucket anew (Pibiri and Trani, 2021).
ESPALIER_INLINE uint32_t scattered(uint32_t code, uint32_t pilot, uint32_t key_count) {
  return scale(code * pilot, key_count);
}

/// There are 2^index_bits pilots of 16 bits, and the top of `code` chooses one.
template <class Layout> ESPALIER_INLINE size_t rank_by_pilot(const Layout &layout, uint32_t code) {
  const size_t bucket = static_cast<size_t>(code >> (32 - layout.index_bits));
  return static_cast<size_t>(
      scattered(code, element_at(layout.data() + layout.pilots, 16, bucket), layout.key_count));
}

/// The first `count` bytes of a padded key, for a constant expression, whose keys have no padding.
ESPALIER_INLINE uint64_t word_of_few(const char *key, size_t count) {
  uint64_t word = 0;
  for (size_t i = count < 8 ? count : 8; i-- != 0;)
    word = word << 8 | byte_at(key, i);
  return word;
}

} // namespace v1
} // namespace espalier

#endif
