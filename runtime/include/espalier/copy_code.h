// The code that cells.h reads: that of tokens.h with prefix codes of 1 to 9 bits, and an offset for
// each block of the stream.
//
//   state   = 32768-limit:16 x8  bias:8 x9  list:16
//   bin     = index_bits:5 next:state_bits short_count:short_count_bits first_value
//   offsets = low:low_bits* sample:sample_bits* upper-bit*
//
// limit[n] counts the 9-bit strings that start with a code of at most n + 1 bits.
//
// The offsets are in Elias and Fano's code (1974, 1971). For block b, the upper bit at
// b + (offset >> low_bits) is set, and a sample is that place for every 16th block.
//
//   offsets 0 5 14, low_bits 2:   lows 0 1 2,  upper bits 1 0 1 0 0 1
#ifndef ESPALIER_COPY_CODE_H
#define ESPALIER_COPY_CODE_H

#include "tokens.h"

namespace espalier {
namespace v1 {

constexpr uint32_t copy_state_bytes = 27, copy_index_bits = 5, blocks_in_sample = 16;

template <class Layout>
ESPALIER_INLINE token_position start_block(const Layout &layout, uint32_t block) {
  uint32_t upper = element_at(layout.data() + layout.samples, layout.sample_bits,
                              static_cast<size_t>(block / blocks_in_sample));
  for (uint32_t ones = block % blocks_in_sample; ones != 0;) {
    ++upper;
    ones -= uint32_t{(layout.data() + layout.uppers)[upper / 8]} >> upper % 8 & 1;
  }
  const uint32_t bit =
      (upper - block) << layout.low_bits |
      element_at(layout.data() + layout.lows, layout.low_bits, static_cast<size_t>(block));
  return {code_bits(layout, bit), bit, 0};
}

template <class Layout>
ESPALIER_INLINE uint32_t read_value(const Layout &layout, token_position &at) {
  const auto row = layout.data() + layout.states + at.state * copy_state_bytes;

  // All eight limits are compared at once: a field keeps its high bit if its limit is passed.
  const uint64_t ones = 0x0001000100010001, top = (at.coming >> 55) * ones;
  const uint64_t passed =
      ((top + load<uint64_t>(row)) >> 15 & ones) + ((top + load<uint64_t>(row + 8)) >> 15 & ones);
  const uint32_t more = static_cast<uint32_t>(passed * ones >> 48);
  const byte place = static_cast<byte>((at.coming >> (63 - more)) + row[16 + more]);
  const byte bin = (layout.data() + layout.lists + load<uint16_t>(row + 25))[place];

  record fields{record_at(layout.data() + layout.bins, layout.bin_bits, bin)};
  const uint32_t width = fields.take(copy_index_bits);
  const uint32_t long_index = static_cast<uint32_t>(at.coming << more << 1 >> (63 - width) >> 1);
  at.state = fields.take(layout.state_bits);
  const uint32_t short_count = fields.take(layout.short_count_bits);
  const uint32_t is_short = long_index < 2 * short_count ? 1 : 0;
  const uint32_t used = more + 1 + width - is_short;
  // Two values fit in one load, so the next need not wait for memory.
  at.coming = code_bits(layout, at.bit) << used;
  at.bit += used;
  return fields.take(layout.value_bits) + (long_index >> is_short) - (short_count & (is_short - 1));
}

} // namespace v1
} // namespace espalier

#endif
