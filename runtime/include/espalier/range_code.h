// An arithmetic decoder in 32-bit integers. `code` is how far the stream, read as one big-endian
// number, lies into the current `range`.
#ifndef ESPALIER_RANGE_CODE_H
#define ESPALIER_RANGE_CODE_H

#include "api.h"

namespace espalier {
namespace v1 {

ESPALIER_INLINE range_position start_range(uint32_t first_byte) { return {first_byte, 0, 1}; }

/// Leaves at least 24 bits of range.
template <class Bytes> ESPALIER_INLINE void refill(Bytes stream, range_position &at) {
  for (; at.range >> 24 == 0; at.range <<= 8)
    at.code = at.code << 8 | stream[at.next_byte++];
}

/// A choice that is true `odds` times in 65,536.
template <class Bytes>
ESPALIER_INLINE bool read_choice(Bytes stream, range_position &at, uint32_t odds) {
  refill(stream, at);
  const uint32_t bound = static_cast<uint32_t>(uint64_t{at.range} * odds >> 16);
  const bool chosen = at.code < bound;
  at.code -= chosen ? 0 : bound;
  at.range = chosen ? bound : at.range - bound;
  return chosen;
}

/// One of `radix` equally likely digits; `radix` is at most 2^20.
template <class Bytes>
ESPALIER_INLINE uint32_t read_digit(Bytes stream, range_position &at, uint32_t radix) {
  refill(stream, at);
  at.range /= radix;
  const uint32_t digit = at.code / at.range;
  at.code %= at.range;
  return digit;
}

} // namespace v1
} // namespace espalier

#endif
