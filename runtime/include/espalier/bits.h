// Unaligned words and bit fields. Fields are packed from the low bit of each byte upwards, and
// every block of data is padded so that a whole word can be loaded at its last field.
#ifndef ESPALIER_BITS_H
#define ESPALIER_BITS_H

#include "rom.h"

namespace espalier {
namespace v1 {

/// The little-endian word at `at`.
template <class Word, class Char> ESPALIER_INLINE Word load(const Char *at) {
  Word word = 0;
#if ESPALIER_BUILTINS && !ESPALIER_BIG_ENDIAN
  if (!ESPALIER_COMPILING) {
    __builtin_memcpy(&word, at, sizeof word);
    return word;
  }
#endif
  for (size_t i = sizeof word; i-- != 0;)
    word = static_cast<Word>(word << 8 | static_cast<byte>(at[i]));
  return word;
}

template <class Word> ESPALIER_INLINE Word load(char_rom at) { return load<Word>(at.text); }

template <class Word, class Bytes, class = typename Bytes::is_accessor>
ESPALIER_OUTLINE Word load(Bytes at) {
  Word word = 0;
  for (size_t i = sizeof word; i-- != 0;)
    word = static_cast<Word>(word << 8 | at[i]);
  return word;
}

template <class Char> ESPALIER_INLINE void store(Char *at, uint32_t word) {
#if ESPALIER_BUILTINS && !ESPALIER_BIG_ENDIAN
  if (!ESPALIER_COMPILING)
    return static_cast<void>(__builtin_memcpy(at, &word, sizeof word));
#endif
  for (size_t i = 0; i != sizeof word; ++i)
    at[i] = static_cast<Char>(word >> 8 * i);
}

template <class Bytes> ESPALIER_INLINE uint64_t load_big_endian(Bytes at) {
#if ESPALIER_BUILTINS
  return __builtin_bswap64(load<uint64_t>(at));
#else
  uint64_t word = 0;
  for (size_t i = 0; i != 8; ++i)
    word = word << 8 | at[i];
  return word;
#endif
}

/// The low `width` bits of `word`; `width` is at most 32.
ESPALIER_INLINE uint32_t low_bits(uint64_t word, uint32_t width) {
  return static_cast<uint32_t>(word & ((uint64_t{1} << width) - 1));
}

/// At least 57 bits, starting at bit `position`.
template <class Bytes> ESPALIER_INLINE uint64_t bits_from(Bytes data, uint32_t position) {
  return load<uint64_t>(data + position / 8) >> position % 8;
}

/// The field of `width` bits, a constant of at most 32, at bit `position`.
template <class Bytes>
ESPALIER_INLINE uint32_t field_at(Bytes data, uint32_t position, uint32_t width) {
  if (width > 25)
    return low_bits(bits_from(data, position), width);
  return low_bits(load<uint32_t>(data + position / 8) >> position % 8, width);
}

/// A word whose low `width` bits, at most 57, are record `index` of a packed array.
template <class Bytes>
ESPALIER_INLINE uint64_t record_at(Bytes array, uint32_t width, size_t index) {
  if (width % 8 == 0)
    return load<uint64_t>(array + index * (width / 8));
  return bits_from(array, static_cast<uint32_t>(index) * width);
}

/// Element `index` of an array of `width`-bit numbers.
template <class Bytes>
ESPALIER_INLINE uint32_t element_at(Bytes array, uint32_t width, size_t index) {
  if (width == 0)
    return 0;
  if (width == 8)
    return array[index];
  if (width == 16)
    return load<uint16_t>(array + index * 2);
  if (width == 24)
    return load<uint32_t>(array + index * 3) & 0xffffff;
  return field_at(array, static_cast<uint32_t>(index) * width, width);
}

/// Takes the fields of a record in turn, lowest first.
struct record {
  uint64_t bits;

  ESPALIER_INLINE uint32_t take(uint32_t width) {
    const uint32_t field = low_bits(bits, width);
    bits >>= width;
    return field;
  }
};

/// Element `index` of a rising sequence, stored as one base for each 2^offset_block_log elements
/// and each element's distance from its base.
template <class Layout> ESPALIER_INLINE uint32_t offset_at(const Layout &layout, size_t index) {
  return element_at(layout.data() + layout.offset_bases, layout.offset_base_bits,
                    index >> layout.offset_block_log) +
         element_at(layout.data() + layout.offset_steps, layout.offset_step_bits, index);
}

} // namespace v1
} // namespace espalier

#endif
