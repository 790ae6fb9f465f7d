// A minimal perfect hash in front of plain.h's pool and spans, for some thousands of keys whose
// lengths are mostly in one band. A key in the band takes no branch, and others take a detour.
//
//   data = pool span* pilot* masks
//
// Without padding the band is 4 to 16 bytes, which four overlapping loads cover. With padding it is
// 0 to 16: two words are loaded and masked, and `masks` is 16 bytes of ones and 16 of zeros.
//
//   namespace   "name" "pace"  "spac" "ames"      padded   "namespac"  "e\0\0\0\0\0\0\0"
#ifndef ESPALIER_BANDED_H
#define ESPALIER_BANDED_H

#include "keywords.h"
#include "plain.h"

#if ESPALIER_SSE2
#include <emmintrin.h>
#endif

namespace espalier {
namespace v1 {

constexpr size_t band_end = 16;

#if ESPALIER_SSE2
ESPALIER_RUNTIME_INLINE __m128i vector_at(const char *text) {
  __m128i some;
  __builtin_memcpy(&some, text, sizeof some);
  return some;
}

/// A bit for each of 16 bytes that differs, and that `mask` has as all ones.
ESPALIER_RUNTIME_INLINE uint32_t unlike_bytes(const char *one, const char *other,
                                              const char *mask) {
  const __m128i alike = _mm_cmpeq_epi8(vector_at(one), vector_at(other));
  return static_cast<uint32_t>(_mm_movemask_epi8(_mm_andnot_si128(alike, vector_at(mask))));
}
#endif

template <class Layout> ESPALIER_INLINE size_t band_start(const Layout &layout) {
  return layout.is_padded ? 0 : 4;
}

template <class Layout> struct banded : plain<Layout> {
  using finds = flag<true>;
  using plain<Layout>::layout;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    size_t rank = 0;
    return search(key, length, rank);
  }

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    size_t rank = 0;
    const size_t found = search(key, length, rank);
    return rank | (found - 1);
  }

  /// For the generator, which needs it before there are pilots.
  ESPALIER_INLINE uint32_t code_of(const char *key, size_t length) const {
    return length < band_start(layout) ? mix({short_word(key, length, layout.fold), 0}, length)
           : length <= band_end        ? mix(band_words(key, length), length)
                                       : long_code(key, length);
  }

private:
  struct words {
    uint64_t first, second;
  };

  ESPALIER_INLINE bool search(const char *key, size_t length, size_t &rank) const {
    if (layout.is_padded && layout.max_length <= band_end)
      return probe(key, length, length < band_end ? length : band_end, rank);
    if (!rarely(length - band_start(layout) > band_end - band_start(layout)))
      return probe(key, length, length, rank);
    if (layout.min_length < band_start(layout) && length < band_start(layout))
      return length != 0 && probe_short(key, length, rank);
    if (layout.max_length <= band_end || length <= band_end || length > layout.max_length)
      return false;
    rank = find_long(key, length);
    return rank != npos;
  }

  ESPALIER_INLINE bytes_of<Layout> mask_of(size_t length) const {
    return layout.data() + (layout.masks + band_end - length);
  }

  template <class Bytes> ESPALIER_INLINE words raw_words(Bytes text, size_t length) const {
    if (layout.is_padded)
      return {load<uint64_t>(text) & load<uint64_t>(mask_of(length)),
              load<uint64_t>(text + 8) & load<uint64_t>(mask_of(length) + 8)};
    const size_t last = length - 4, step = length / 8 * 4;
    return {load<uint32_t>(text) | uint64_t{load<uint32_t>(text + last)} << 32,
            load<uint32_t>(text + step) | uint64_t{load<uint32_t>(text + (last - step))} << 32};
  }

  ESPALIER_INLINE words band_words(const char *key, size_t length) const {
    const words raw =
        layout.is_padded && ESPALIER_COMPILING
            ? words{word_of_few(key, length), length > 8 ? word_of_few(key + 8, length - 8) : 0}
            : raw_words(key, length);
    return {fold_word(raw.first, layout.fold), fold_word(raw.second, layout.fold)};
  }

  ESPALIER_INLINE uint32_t mix(words some, uint64_t state) const {
    return static_cast<uint32_t>(
        folded_product(some.first ^ layout.seed, some.second ^ state * layout.seed));
  }

  /// Reads `count` bytes, which are all if the key can be in the table.
  ESPALIER_INLINE bool probe(const char *key, size_t length, size_t count, size_t &rank) const {
    const words asked = band_words(key, count);
    rank = rank_by_pilot(layout, mix(asked, count));
    // The pool is padded for this: the key's length decides what is read, not the entry's.
    const auto entry = this->view(rank);
#if ESPALIER_SSE2
    if (layout.is_padded && layout.fold == 0 && !ESPALIER_COMPILING)
      return (unlike_bytes(key, as_chars(entry.text), as_chars(mask_of(count))) |
              (length ^ entry.length)) == 0;
#endif
    const words stored = raw_words(entry.text, count);
    return ((asked.first ^ stored.first) | (asked.second ^ stored.second) |
            (length ^ entry.length)) == 0;
  }

  /// The first, middle and last of one to three bytes.
  template <class Bytes>
  static ESPALIER_INLINE uint64_t short_word(Bytes text, size_t length, uint32_t fold) {
    const auto at = [&](size_t place) { return uint32_t{static_cast<byte>(text[place])}; };
    return fold_word(at(0) | at(length / 2) << 8 | at(length - 1) << 16, fold);
  }

  ESPALIER_INLINE bool probe_short(const char *key, size_t length, size_t &rank) const {
    const uint64_t asked = short_word(key, length, layout.fold);
    rank = rank_by_pilot(layout, mix({asked, 0}, length));
    const auto entry = this->view(rank);
    return ((asked ^ short_word(entry.text, length, 0)) | (length ^ entry.length)) == 0;
  }

  /// A long key is read in blocks of two words, and the last overlaps the one before.
  static ESPALIER_INLINE size_t block_at(size_t done, size_t length) {
    return length - done < band_end ? length - band_end : done;
  }

  ESPALIER_INLINE words block_words(const char *block) const {
    return {key_word(block, layout.fold), key_word(block + 8, layout.fold)};
  }

  ESPALIER_INLINE uint32_t long_code(const char *key, size_t length) const {
    uint32_t code = static_cast<uint32_t>(length);
    for (size_t done = 0; done < length; done += band_end)
      code = mix(block_words(key + block_at(done, length)), code);
    return code;
  }

  ESPALIER_OUTLINE size_t find_long(const char *key, size_t length) const {
    const size_t rank = rank_by_pilot(layout, long_code(key, length));
    const auto entry = this->view(rank);
    uint64_t difference = length ^ entry.length;
    for (size_t done = 0; done < length; done += band_end) {
      const size_t at = block_at(done, length);
      const words asked = block_words(key + at);
      difference |= (asked.first ^ load<uint64_t>(entry.text + at)) |
                    (asked.second ^ load<uint64_t>(entry.text + at + 8));
    }
    return rank | (static_cast<size_t>(difference == 0) - 1);
  }
};

} // namespace v1
} // namespace espalier

#endif
