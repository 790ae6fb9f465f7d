// The cells of a function, in blocks that are shared and may overlap. A stage is an array of the
// places where the next stage's blocks start; the last stage has the cells themselves.
//
//   data = stage5 stage4 stage3 stage2 stage1       the first stages may be unused, with width 0
//
// Stage n takes the bits of a number from shift_n up to the shift before it, and its entries count
// in steps of 2^scale_n.
//
//   0011 1122 0011 with shift4 = 2 and scale4 = 1:   stage4  0 1 0     stage5  001122
#ifndef ESPALIER_STAGED_H
#define ESPALIER_STAGED_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct staged {
  Layout layout;

  ESPALIER_INLINE uint64_t cell(uint64_t number) const {
    size_t block = 0;
    descend(block, number, layout.stage1, layout.stage1_bits, layout.scale1, layout.number_bits,
            layout.shift1);
    descend(block, number, layout.stage2, layout.stage2_bits, layout.scale2, layout.shift1,
            layout.shift2);
    descend(block, number, layout.stage3, layout.stage3_bits, layout.scale3, layout.shift2,
            layout.shift3);
    descend(block, number, layout.stage4, layout.stage4_bits, layout.scale4, layout.shift3,
            layout.shift4);
    return wide_element_at(layout.data() + layout.stage5, layout.stage5_bits,
                           block + slot(number, layout.shift4, 0));
  }

private:
  /// The first stage needs no mask.
  ESPALIER_INLINE size_t slot(uint64_t number, uint32_t high, uint32_t low) const {
    return static_cast<size_t>(high == layout.number_bits ? number >> low
                                                          : low_bits(number >> low, high - low));
  }

  ESPALIER_INLINE void descend(size_t &block, uint64_t number, uint32_t stage, uint32_t width,
                               uint32_t scale, uint32_t high, uint32_t low) const {
    if (width != 0)
      block = static_cast<size_t>(
                  element_at(layout.data() + stage, width, block + slot(number, high, low)))
              << scale;
  }
};

} // namespace v1
} // namespace espalier

#endif
