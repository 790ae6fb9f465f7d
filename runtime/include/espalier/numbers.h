// What the decoders of integer tables share.
//
// They hold unsigned numbers from 0 to `greatest`; integer_table.h shifts and scales them. Every
// decoder is a sequence:
//
//   uint64_t at(index)
//   uint64_t next(cursor, buffer)     element cursor.index, having been called for all before it
//
// One of sorted numbers can also be searched for any number up to `greatest`:
//
//   place search(number)
#ifndef ESPALIER_NUMBERS_H
#define ESPALIER_NUMBERS_H

#include "api.h"
#include "bits.h"

namespace espalier {
namespace v1 {

struct place {
  /// How many elements are smaller.
  size_t rank;
  bool found;
};

/// The field of `width` bits, from 0 to 64, at bit `position`.
template <class Bytes>
ESPALIER_INLINE uint64_t wide_field_at(Bytes data, uint32_t position, uint32_t width) {
  if (width > 57)
    return field_at(data, position, 32) | uint64_t{field_at(data, position + 32, width - 32)} << 32;
  return bits_from(data, position) & ((uint64_t{1} << width) - 1);
}

/// The same for a width that is only known to be at most the constant `widest`.
template <class Bytes>
ESPALIER_INLINE uint64_t field_up_to(Bytes data, uint32_t position, uint32_t width,
                                     uint32_t widest) {
  if (widest > 57)
    return wide_field_at(data, position, width);
  return bits_from(data, position) & ((uint64_t{1} << width) - 1);
}

template <class Bytes>
ESPALIER_INLINE uint64_t wide_element_at(Bytes array, uint32_t width, size_t index) {
  if (width == 32)
    return load<uint32_t>(array + index * 4);
  if (width < 32)
    return element_at(array, width, index);
  return wide_field_at(array, static_cast<uint32_t>(index) * width, width);
}

/// The index of the first of `count` rising elements that is not below `number`, or of the last.
template <class Bytes>
ESPALIER_INLINE size_t bisect(Bytes array, uint32_t width, uint32_t count, uint64_t number) {
  size_t low = 0;
  for (size_t left = static_cast<size_t>(count); left > 1;) {
    const size_t half = left / 2;
    // A mask, because a branch here would be mispredicted half the time.
    low += half & (size_t{0} - (wide_element_at(array, width, low + half - 1) < number));
    left -= half;
  }
  return low;
}

/// A skip index has, for each block, its last number and where its code is.
template <class Layout> ESPALIER_INLINE size_t block_of(const Layout &layout, uint64_t number) {
  return bisect(layout.data() + layout.lasts, layout.last_bits, layout.block_count, number);
}

template <class Layout> ESPALIER_INLINE uint64_t block_last(const Layout &layout, size_t block) {
  return wide_element_at(layout.data() + layout.lasts, layout.last_bits, block);
}

template <class Layout> ESPALIER_INLINE uint32_t block_start(const Layout &layout, size_t block) {
  return element_at(layout.data() + layout.starts, layout.start_bits, block);
}

// The builtins call a library on processors without the instruction, so these two spell it out.

ESPALIER_INLINE uint32_t count_ones(uint32_t word) {
  word -= word >> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >> 2 & 0x33333333);
  return static_cast<uint32_t>(((word + (word >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;
}

/// `word` must not be 0.
ESPALIER_INLINE uint32_t lowest_one(uint32_t word) {
#if ESPALIER_BUILTINS && (defined(__x86_64__) || defined(__i386__) || defined(__aarch64__))
  return static_cast<uint32_t>(__builtin_ctz(word));
#else
  return count_ones(~word & (word - 1));
#endif
}

} // namespace v1
} // namespace espalier

#endif
