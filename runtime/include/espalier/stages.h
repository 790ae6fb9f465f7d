// A long array cut into blocks, with equal blocks stored once; the array of their numbers is cut
// the same way, for up to four stages. Block 0 of each stage is all zeros.
//
//   data = stage1 stage2 stage3 stage4 leaves
//
// Stage n takes the bits of the index from shift_n up to the shift before it. Unused stages come
// first, and have width 0. As a set, the array is a bitmap.
//
//   0000 0110 0000 0110 with shift4 = 2:   stage4  0 1 0 1     leaves  0000 0110
#ifndef ESPALIER_STAGES_H
#define ESPALIER_STAGES_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct stages {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const { return probe(index).value; }

  /// A bitmap tells no ranks.
  ESPALIER_INLINE place search(uint64_t number) const { return {0, probe(number).value != 0}; }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const {
    if (!layout.is_bitmap)
      return at(from.index);
    for (uint64_t number = from.index == 0 ? 0 : from.number + 1;;) {
      const reading found = probe(number);
      if (found.value != 0)
        return from.number = number;
      number = ((number >> found.empty_log) + 1) << found.empty_log;
    }
  }

private:
  struct reading {
    uint64_t value;
    /// The largest aligned block of zeros around the index, as far as the stages show.
    uint32_t empty_log;
  };

  ESPALIER_INLINE static size_t slot(uint64_t block, uint64_t index, uint32_t high, uint32_t low) {
    return static_cast<size_t>(block << (high - low) | low_bits(index >> low, high - low));
  }

  ESPALIER_INLINE void descend(reading &at, uint64_t index, uint32_t stage, uint32_t width,
                               uint32_t high, uint32_t low) const {
    if (width == 0)
      return;
    // The first stage needs no mask.
    const size_t entry = high == layout.index_bits ? static_cast<size_t>(index >> low)
                                                   : slot(at.value, index, high, low);
    at.value = element_at(layout.data() + stage, width, entry);
    at.empty_log = at.value == 0 && at.empty_log == 0 ? low : at.empty_log;
  }

  ESPALIER_INLINE reading probe(uint64_t index) const {
    reading at{0, 0};
    descend(at, index, layout.stage1, layout.stage1_bits, layout.index_bits, layout.shift1);
    descend(at, index, layout.stage2, layout.stage2_bits, layout.shift1, layout.shift2);
    descend(at, index, layout.stage3, layout.stage3_bits, layout.shift2, layout.shift3);
    descend(at, index, layout.stage4, layout.stage4_bits, layout.shift3, layout.shift4);
    at.value = wide_element_at(layout.data() + layout.leaves, layout.value_bits,
                               slot(at.value, index, layout.shift4, 0));
    return at;
  }
};

} // namespace v1
} // namespace espalier

#endif
