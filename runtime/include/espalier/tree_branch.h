// One branch of tree.h's tree: a test of a substring, then a test of one byte with many exits.
//
//   branch = header text label:8* exit*
//   header = exit_count-1:8 text_length:5 ends_key:1 distance_bits:5 rank_bits:5
//   exit   = is_branch:1 distance:distance_bits rank:rank_bits
//
// An exit takes the keys whose next byte is from its label up to the next label; only an exit to
// a leaf has keys past its own label. Its node starts `distance` bytes before the branch, so equal
// subtrees can be one. `rank` counts the branch's keys before the exit, if ranks are kept at all.
//
//   01 c2 00  "co"  "mn"  0d 03      "co", then m: a branch 6 bytes back; n...: a leaf 3 back
#ifndef ESPALIER_TREE_BRANCH_H
#define ESPALIER_TREE_BRANCH_H

#include "text.h"

#if ESPALIER_SSE2
#include <emmintrin.h>
#endif

namespace espalier {
namespace v1 {

#if ESPALIER_SSE2
/// A bit for each of 16 bytes that is at most `value`.
ESPALIER_RUNTIME_INLINE uint32_t bytes_up_to(const byte *at, byte value) {
  __m128i some;
  __builtin_memcpy(&some, at, sizeof some);
  const __m128i lesser = _mm_min_epu8(some, _mm_set1_epi8(static_cast<char>(value)));
  return static_cast<uint32_t>(_mm_movemask_epi8(_mm_cmpeq_epi8(lesser, some)));
}
#endif

struct tree_exit {
  /// Not a bool, since tcc 0.9.27 overwrites the stack when a result has 12 bytes.
  size_t is_branch;
  uint32_t distance, rank;
};

constexpr uint32_t branch_header_bytes = 3, max_branch_text = 31;

template <class Bytes> struct tree_branch {
  Bytes text, labels;
  uint32_t exit_count, text_length, distance_bits, rank_bits;
  bool ends_key;

  ESPALIER_INLINE tree_branch(Bytes at, bool ranked) {
    record header{load<uint32_t>(at)};
    exit_count = header.take(8) + 1;
    text_length = header.take(5);
    ends_key = header.take(1) != 0;
    distance_bits = header.take(5);
    rank_bits = ranked ? header.take(5) : 0;
    text = at + branch_header_bytes;
    labels = text + text_length;
  }

  ESPALIER_INLINE tree_exit exit(uint32_t index) const {
    record fields{bits_from(labels + exit_count, index * (1 + distance_bits + rank_bits))};
    const size_t is_branch = static_cast<size_t>(fields.take(1));
    const uint32_t distance = fields.take(distance_bits);
    return {is_branch, distance, fields.take(rank_bits)};
  }

  /// How many labels are at most `value`.
  ESPALIER_INLINE uint32_t labels_up_to(byte value) const {
    uint32_t count = 0;
#if ESPALIER_SSE2
    // Labels rise, so the first byte above `value` ends the count, or lies past the labels.
    for (uint32_t run = 32; run == 32 && count < exit_count; count += run) {
      const uint64_t not_above = bytes_up_to(labels + count, value) |
                                 uint64_t{bytes_up_to(labels + (count + 16), value)} << 16;
      run = static_cast<uint32_t>(__builtin_ctzll(~not_above));
    }
    return count < exit_count ? count : exit_count;
#else
    while (count != exit_count && labels[count] <= value)
      ++count;
    return count;
#endif
  }
};

} // namespace v1
} // namespace espalier

#endif
