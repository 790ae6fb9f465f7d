// Fingerprints (Pâris, 1975, 5.5) as the solution of a banded linear system: a ribbon filter
// (Dillinger and Walzer, 2021), in shards with their own seeds.
//
//   data = start* seed:8* column*       a column has one bit for every slot of every shard
//
// A key picks a shard, a slot in it and a 56-bit mask. In every column, the parity of the masked
// bits from that slot on is one bit of the key's fingerprint. The first `longer_shards` have one
// more column, which gives rates between powers of two.
#ifndef ESPALIER_RIBBON_H
#define ESPALIER_RIBBON_H

#include "hashed_keys.h"

namespace espalier {
namespace v1 {

struct ribbon_row {
  static constexpr uint32_t width = 56;

  uint32_t slot, fingerprint;
  uint64_t mask;

  ESPALIER_INLINE ribbon_row(uint64_t code, uint32_t seed, uint32_t slot_count) {
    const uint64_t first = rehash(code, seed);
    const uint32_t band = slot_count < width ? slot_count : width;
    // Some of the choices past either end land on it, or the end slots would go unused.
    const uint32_t last = slot_count - band, smash = band / 4;
    const uint32_t wide = scale(static_cast<uint32_t>(first >> 32), last + 2 * smash + 1);
    slot = wide < smash ? 0 : wide - smash < last ? wide - smash : last;
    fingerprint = static_cast<uint32_t>(first);
    mask = rehash(first, 0) >> (64 - band);
  }
};

ESPALIER_INLINE uint32_t parity(uint64_t word) {
#if ESPALIER_BUILTINS && defined(__x86_64__)
  return static_cast<uint32_t>(__builtin_parityll(word));
#else
  for (uint32_t half = 32; half != 0; half /= 2)
    word ^= word >> half;
  return static_cast<uint32_t>(word & 1);
#endif
}

template <class Layout> struct ribbon {
  Layout layout;

  ESPALIER_INLINE bool may_contain(uint64_t code) const {
    const size_t shard = static_cast<size_t>(bucket_of(code, layout.shard_count));
    const uint32_t start = element_at(layout.data(), layout.start_bits, shard);
    const ribbon_row row(code, (layout.data() + layout.seeds)[shard],
                         element_at(layout.data(), layout.start_bits, shard + 1) - start);
    const uint32_t columns = layout.column_count + (shard < layout.longer_shards ? 1 : 0);
    uint32_t wrong = 0;
    for (uint32_t column = 0, bit = start + row.slot; column != columns;
         ++column, bit += layout.slot_count)
      wrong |= parity(bits_from(layout.data() + layout.columns, bit) & row.mask) ^
               row.fingerprint >> column;
    return (wrong & 1) == 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
