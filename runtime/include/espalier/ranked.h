// Distinct sorted numbers as a bitmap, with the count of ones up to the end of each word.
//
//   data = word* total*      words of 32 bits
//
//   0 3 33:   words 9 2, totals 2 3
#ifndef ESPALIER_RANKED_H
#define ESPALIER_RANKED_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout> struct ranked {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const {
    const size_t block =
        bisect(layout.data() + layout.totals, layout.total_bits, layout.word_count, index + 1);
    uint32_t bits = word(block);
    for (size_t passed = total(block) - static_cast<size_t>(count_ones(bits)); passed != index;
         ++passed)
      bits &= bits - 1;
    return uint64_t{block} * 32 + lowest_one(bits);
  }

  ESPALIER_INLINE uint64_t next(number_cursor &from, byte *) const {
    for (uint64_t number = from.index == 0 ? 0 : from.number + 1;; number = (number | 31) + 1)
      if (const uint32_t bits = word(static_cast<size_t>(number / 32)) >> number % 32)
        return from.number = number + lowest_one(bits);
  }

  ESPALIER_INLINE place search(uint64_t number) const {
    const size_t block = static_cast<size_t>(number / 32);
    const uint32_t bits = word(block) >> number % 32;
    return {layout.total_bits == 0 ? 0 : total(block) - static_cast<size_t>(count_ones(bits)),
            (bits & 1) != 0};
  }

private:
  ESPALIER_INLINE uint32_t word(size_t block) const {
    return load<uint32_t>(layout.data() + block * 4);
  }

  ESPALIER_INLINE size_t total(size_t block) const {
    return static_cast<size_t>(element_at(layout.data() + layout.totals, layout.total_bits, block));
  }
};

} // namespace v1
} // namespace espalier

#endif
