// In front of a slower search: for each first byte, the lengths that keys with it have. It turns
// away most of the identifiers that a lexer asks about.
//
//   data = lengths:32 x64      by the low 6 bits of the byte; bit n is for the lengths n + 32 k
#ifndef ESPALIER_GATED_H
#define ESPALIER_GATED_H

#include "hashing.h"

namespace espalier {
namespace v1 {

template <class Layout, class Store> struct gated : Store {
  Layout gate;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return admits(key, length) && Store::contains(key, length);
  }

  ESPALIER_INLINE size_t find(const char *key, size_t length) const {
    return admits(key, length) ? Store::find(key, length) : npos;
  }

private:
  ESPALIER_INLINE bool admits(const char *key, size_t length) const {
    return length != 0 &&
           (load<uint32_t>(gate.data() + 4 * (byte_at(key, 0) & 63)) >> length % 32 & 1) != 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
