// Reads token numbers from a bit stream, in one of two codes.
//
// With no states, every token is a field of token_bits.
//
// Otherwise tokens are numbered so that each bin is a run of tokens which are about equally likely
// and keep the same company. The stream, read from the high bit of each byte down, names a bin in
// the current state's canonical prefix code, then a token of that bin in a truncated binary code.
// The bin sets the next state. A stream starts in state 0. No token takes more than 28 bits.
//
//   state = 128-limit:8 x8  bias:8 x9  list:16
//   bin   = 64-long_index_bits:6 next:state_bits short_count:short_count_bits
//   first_token:token_bits
//
// limit[n] counts the 7-bit strings that start with a code of at most n bits. A code of n bits
// with value c names the bin at lists[list + (c + bias[n]) % 256]. For the codes 0, 10 and 11:
//
//   limits  0 64 128 128 128 128 128 128      biases  - 0 255 - - - - - -
#ifndef ESPALIER_TOKENS_H
#define ESPALIER_TOKENS_H

#include "api.h"
#include "bits.h"

namespace espalier {
namespace v1 {

constexpr uint32_t token_state_bytes = 19, token_index_bits = 6;

/// At least 57 bits of a prefix-coded stream, high bit first.
template <class Layout> ESPALIER_INLINE uint64_t code_bits(const Layout &layout, uint32_t bit) {
  return load_big_endian(layout.data() + layout.stream + bit / 8) << bit % 8;
}

template <class Layout>
ESPALIER_INLINE token_position start_tokens(const Layout &layout, uint32_t bit) {
  return {layout.state_count == 0 ? 0 : code_bits(layout, bit), bit, 0};
}

template <class Layout>
ESPALIER_INLINE uint32_t read_token(const Layout &layout, token_position &at) {
  if (layout.state_count == 0) {
    const uint32_t token = field_at(layout.data() + layout.stream, at.bit, layout.token_bits);
    at.bit += layout.token_bits;
    return token;
  }
  const auto row = layout.data() + layout.states + at.state * token_state_bytes;

  // All eight limits are compared at once: a byte keeps its high bit if its limit is passed.
  const uint64_t ones = 0x0101010101010101;
  const uint64_t passed = ((at.coming >> 57) * ones + load<uint64_t>(row)) >> 7 & ones;
  const uint32_t length = static_cast<uint32_t>(passed * ones >> 56);
  const byte place = static_cast<byte>((at.coming >> 56 << length >> 8) + row[8 + length]);
  const byte bin = (layout.data() + layout.lists + load<uint16_t>(row + 17))[place];

  record fields{record_at(layout.data() + layout.bins, layout.bin_bits, bin)};
  const uint32_t spare_bits = fields.take(token_index_bits);
  const uint32_t long_index = static_cast<uint32_t>(at.coming << length >> spare_bits);
  at.state = fields.take(layout.state_bits);
  const uint32_t short_count = fields.take(layout.short_count_bits);
  const uint32_t is_short = long_index < 2 * short_count ? 1 : 0;
  const uint32_t used = length + 64 - spare_bits - is_short;
  // Two tokens fit in one load, so the next token need not wait for memory.
  at.coming = code_bits(layout, at.bit) << used;
  at.bit += used;
  return fields.take(layout.token_bits) + (long_index >> is_short) - (short_count & (is_short - 1));
}

} // namespace v1
} // namespace espalier

#endif
