// A table that stores no keys: it hashes them, and asks a decoder about the hash.
#ifndef ESPALIER_HASHED_KEYS_H
#define ESPALIER_HASHED_KEYS_H

#include "hashing.h"

namespace espalier {
namespace v1 {

/// Another hash from `code`, independent for each `round`.
ESPALIER_INLINE uint64_t rehash(uint64_t code, uint32_t round) {
  return folded_product(code ^ 0x9e3779b97f4a7c15 * (round + uint64_t{1}), 0xd1b54a32d192ed03);
}

template <class Layout, class Hashes> struct hashed_keys {
  Layout layout;
  Hashes hashes;

  ESPALIER_INLINE uint64_t code_of(const char *key, size_t length) const {
    return hash_key(layout, key, length, key_ends(layout, key, length));
  }
  ESPALIER_INLINE uint64_t code_of(uint64_t value) const {
    // Both steps can be undone, so distinct values keep distinct codes.
    const uint64_t spread = value * layout.seed;
    return spread ^ spread >> 32;
  }

  template <class... Key> ESPALIER_INLINE bool may_contain(Key... key) const {
    return layout.size != 0 && hashes.may_contain(code_of(key...));
  }

  template <class... Key> ESPALIER_INLINE size_t find(Key... key) const {
    return layout.size == 0 ? npos : hashes.find(code_of(key...));
  }
};

} // namespace v1
} // namespace espalier

#endif
