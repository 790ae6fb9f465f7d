// Distinct numbers in any order, each arithmetic-coded as its place among those not yet used
// (Pâris, 1975, 4.6). It can only be enumerated, and keeps what is used in the caller's buffer:
//
//   buffer = one bit for each number, then for each 1,024 of them a 16-bit count
//
//   2, 0, 3 of five:   2 of 5,  0 of 4,  1 of 3
#ifndef ESPALIER_SHRINKING_H
#define ESPALIER_SHRINKING_H

#include "numbers.h"
#include "range_code.h"

namespace espalier {
namespace v1 {

template <class Layout> struct shrinking {
  Layout layout;

  ESPALIER_OUTLINE uint64_t next(number_cursor &from, byte *buffer) const {
    if (from.index == 0) {
      from.range = start_range(0);
      // Through a volatile pointer, or the compiler would call memset.
      for (uint32_t i = 0; i != layout.buffer_size; ++i)
        static_cast<volatile byte *>(buffer)[i] = 0;
    }
    uint32_t left =
        read_digit(layout.data(), from.range, layout.universe - static_cast<uint32_t>(from.index));
    byte *count = buffer + layout.counts;
    uint32_t number = 0;
    for (; left + load<uint16_t>(count) >= 1024; number += 1024, count += 2)
      left -= uint32_t{1024} - load<uint16_t>(count);
    for (uint32_t unused; left >= (unused = count_ones(~load<uint32_t>(buffer + number / 8)));
         number += 32)
      left -= unused;
    uint32_t unused = ~load<uint32_t>(buffer + number / 8);
    for (; left != 0; --left)
      unused &= unused - 1;
    number += lowest_one(unused);
    buffer[number / 8] = static_cast<byte>(buffer[number / 8] | 1u << number % 8);
    if (++count[0] == 0)
      ++count[1];
    return number;
  }
};

} // namespace v1
} // namespace espalier

#endif
