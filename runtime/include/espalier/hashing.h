// The hash function: a few word loads and a folded multiplication. It is the same on every target.
#ifndef ESPALIER_HASHING_H
#define ESPALIER_HASHING_H

#include "text.h"

namespace espalier {
namespace v1 {

/// The two halves of the 128-bit product, combined.
ESPALIER_INLINE uint64_t folded_product(uint64_t a, uint64_t b) {
#if ESPALIER_BUILTINS && defined(__SIZEOF_INT128__)
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
#else
  const uint64_t a_low = a & 0xffffffff, b_low = b & 0xffffffff;
  const uint64_t cross = (a >> 32) * b_low + (a_low * b_low >> 32);
  const uint64_t carry = a_low * (b >> 32) + (cross & 0xffffffff);
  return a * b ^ ((a >> 32) * (b >> 32) + (cross >> 32) + (carry >> 32));
#endif
}

/// Maps 32 random bits onto [0, count) without a division (Lemire, 2019).
ESPALIER_INLINE uint32_t scale(uint32_t random, uint32_t count) {
  return static_cast<uint32_t>(uint64_t{random} * count >> 32);
}

ESPALIER_INLINE uint32_t bucket_of(uint64_t code, uint32_t bucket_count) {
  return scale(static_cast<uint32_t>(code), bucket_count);
}

/// The key's own slot, moved on by `pilot`, which is less than `slot_count`.
ESPALIER_INLINE uint32_t slot_of(uint64_t code, uint32_t pilot, uint32_t slot_count) {
  const uint32_t slot = scale(static_cast<uint32_t>(code >> 32), slot_count) + pilot;
  const uint32_t wrapped = static_cast<uint32_t>(slot - slot_count);
  return wrapped < slot ? wrapped : slot;
}

/// key_byte on each byte of a word of 32 or 64 bits.
template <class Word> ESPALIER_INLINE Word fold_letters(Word word, uint32_t fold) {
  if (fold == 0)
    return word;
  const Word ones = static_cast<Word>(0x0101010101010101), low = word & ones * 127;
  const Word letters = (low + ones * (128 - fold)) & ~(low + ones * (102 - fold)) & ~word;
  return word ^ (letters & ones * 128) >> 2;
}

ESPALIER_INLINE uint64_t fold_word(uint64_t word, uint32_t fold) {
  return fold_letters(word, fold);
}

template <class Char> ESPALIER_INLINE uint64_t key_word(const Char *at, uint32_t fold) {
  return fold_word(load<uint64_t>(at), fold);
}

template <class Char> ESPALIER_INLINE uint32_t byte_at(const Char *text, size_t place) {
  return static_cast<byte>(text[place]);
}

/// Hides a value from the optimizer, which would turn a choice made with it into a branch.
template <class Value> ESPALIER_INLINE Value opaque(Value value) {
#if ESPALIER_BUILTINS
  if (!ESPALIER_COMPILING)
    __asm__("" : "+r"(value));
#endif
  return value;
}

/// Four overlapping words from the two ends of a key. With the length, they determine a key of up
/// to 16 bytes. A key too short for a word stands for its first, middle and last bytes and a zero.
struct key_ends {
  size_t places[4];
  uint32_t words[4];

  template <class Layout, class Char>
  ESPALIER_INLINE key_ends(const Layout &layout, const Char *text, size_t length) {
    size_t last = length - 4;
    Char stand_in[4];
    if (layout.min_length < 4) {
      uint32_t few = 0;
      if (layout.min_length >= 2)
        few = load<uint16_t>(text) | byte_at(text, length - 1) << 16;
      else if (layout.min_length == 1 || length != 0)
        few = byte_at(text, 0) | byte_at(text, length / 2) << 8 | byte_at(text, length - 1) << 16;
      store(stand_in, few);
      const Char *const other = opaque(+stand_in);
      const size_t none = opaque(size_t{0});
      text = opaque(length < 4 ? other : text);
      last = opaque(opaque(length) < 4 ? none : last);
    }
    places[0] = 0;
    places[1] = last < 4 ? last : 4;
    places[2] = last - places[1];
    places[3] = last;
    words[0] = word(text, 0, layout.fold);
    words[1] = word(text, 1, layout.fold);
    words[2] = word(text, 2, layout.fold);
    words[3] = word(text, 3, layout.fold);
  }

  template <class Bytes>
  ESPALIER_INLINE uint32_t word(Bytes text, size_t index, uint32_t fold) const {
    return static_cast<uint32_t>(fold_word(load<uint32_t>(text + places[index]), fold));
  }

  /// Not zero if `stored` has other words in the same places.
  template <class Bytes> ESPALIER_INLINE uint32_t difference(Bytes stored) const {
    return (words[0] ^ word(stored, 0, 0)) | (words[1] ^ word(stored, 1, 0)) |
           (words[2] ^ word(stored, 2, 0)) | (words[3] ^ word(stored, 3, 0));
  }
};

/// The middle of a long key is read two words a turn; this is where the second is.
ESPALIER_INLINE size_t second_word(size_t first, size_t length) {
  return first + 16 < length ? first + 8 : length - 8;
}

template <class Layout, class Char>
ESPALIER_INLINE uint64_t hash_key(const Layout &layout, const Char *text, size_t length,
                                  const key_ends &ends) {
  uint64_t state = layout.seed * (length + uint64_t{1});
  if (layout.max_length > 16 && length > 16) {
    // GCC would warn of these loads where it sees that the caller's buffer is short.
    text = opaque(text);
    for (size_t at = 8; at < length - 8; at += 16)
      state += folded_product(key_word(text + at, layout.fold) ^ layout.seed,
                              key_word(text + second_word(at, length), layout.fold) ^ state);
  }
  return folded_product((ends.words[0] | uint64_t{ends.words[1]} << 32) ^ layout.seed,
                        (ends.words[2] | uint64_t{ends.words[3]} << 32) ^ state);
}

} // namespace v1
} // namespace espalier

#endif
