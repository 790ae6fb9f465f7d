// A minimal perfect hash in about three bits a key (Limasset et al., 2017). Each level is a bitmap
// with a bit for each key that is left; a key that lands alone sets its bit, and the others go on
// to the next level. A key's id is the number of set bits before its own.
//
//   data = end* rank* bit*       an end for each level; a rank for each 256 bits
//
// Any other key gets some id too, and never one out of range.
#ifndef ESPALIER_CASCADE_H
#define ESPALIER_CASCADE_H

#include "hashed_keys.h"
#include "numbers.h"

namespace espalier {
namespace v1 {

ESPALIER_INLINE uint32_t cascade_slot(uint64_t code, uint32_t level, uint32_t size) {
  return scale(static_cast<uint32_t>(rehash(code, level) >> 32), size);
}

template <class Layout> struct cascade {
  Layout layout;

  ESPALIER_INLINE size_t find(uint64_t code) const {
    const auto bits = layout.data() + layout.bits;
    for (uint32_t level = 0, start = 0; level != layout.level_count; ++level) {
      const uint32_t end = element_at(layout.data(), layout.start_bits, static_cast<size_t>(level));
      const uint32_t slot = start + cascade_slot(code, level, end - start);
      start = end;
      if (field_at(bits, slot, 1) == 0)
        continue;
      uint32_t rank = element_at(layout.data() + layout.ranks, layout.rank_bits,
                                 static_cast<size_t>(slot / 256));
      for (uint32_t word = slot / 256 * 8; word <= slot / 32; ++word)
        rank += count_ones(
            low_bits(load<uint32_t>(bits + word * 4), word == slot / 32 ? slot % 32 : 32));
      return static_cast<size_t>(rank);
    }
    return 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
