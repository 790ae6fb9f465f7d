// A key of several columns as one key. An integer counts from its column's least value, in `bits`.
//
// Integers of up to 63 bits together make a number, the first column highest. Otherwise the key is
// text: an integer, and the length before each text but the last, in bytes of seven bits with the
// eighth set, which no folding of case changes.
//
//   (3, "ab") with least 1 and 8 bits:   80 82 61 62
//
// Parts that no row could have make a key that no row has: all ones, or no bytes.
#ifndef ESPALIER_KEY_PARTS_H
#define ESPALIER_KEY_PARTS_H

#include "api.h"

namespace espalier {
namespace v1 {

class number_key {
public:
  ESPALIER_INLINE void add_number(uint64_t part, uint64_t least, uint32_t bits) {
    excess_ |= (part - least) >> bits;
    value_ = value_ << bits | (part - least);
  }

  ESPALIER_INLINE uint64_t value() const { return excess_ == 0 ? value_ : ~uint64_t{0}; }

private:
  uint64_t value_ = 0, excess_ = 0;
};

class text_key {
public:
  /// `bytes` has room for the longest of every part.
  ESPALIER_INLINE explicit text_key(char *bytes) : bytes_(bytes) {}

  ESPALIER_INLINE void add_number(uint64_t part, uint64_t least, uint32_t bits) {
    fits_ = fits_ && (bits == 64 || (part - least) >> bits % 64 == 0);
    for (uint32_t group = (bits + 6) / 7; group-- != 0;)
      bytes_[used_++] = static_cast<char>((part - least) >> 7 * group | 128);
  }

  ESPALIER_INLINE void add_text(const char *text, size_t length, size_t longest, uint32_t bits) {
    fits_ = fits_ && length <= longest;
    add_number(bits == 0 ? 0 : length, 0, bits);
    for (size_t i = 0; fits_ && i != length; ++i)
      bytes_[used_++] = text[i];
  }

  ESPALIER_INLINE size_t length() const { return fits_ ? used_ : 0; }

private:
  char *bytes_;
  size_t used_ = 0;
  bool fits_ = true;
};

struct number_parts {
  uint64_t value;
  uint32_t bits_left;

  ESPALIER_INLINE uint64_t number(uint64_t least, uint32_t bits) {
    bits_left -= bits;
    return least + (value >> bits_left & ((uint64_t{1} << bits) - 1));
  }
};

struct text_parts {
  const char *bytes;
  size_t length;

  ESPALIER_INLINE uint64_t number(uint64_t least, uint32_t bits) {
    uint64_t part = 0;
    for (uint32_t group = (bits + 6) / 7; group-- != 0; --length)
      part = part << 7 | (static_cast<byte>(*bytes++) & 127U);
    return least + part;
  }

  ESPALIER_INLINE text_parts text(uint32_t bits) {
    const size_t count = bits == 0 ? length : static_cast<size_t>(number(0, bits));
    bytes += count;
    length -= count;
    return {bytes - count, count};
  }

  /// As snprintf would.
  ESPALIER_INLINE size_t copy(char *out, size_t capacity) const {
    for (size_t i = 0; i <= length && i != capacity; ++i)
      out[i] = i == length || i + 1 == capacity ? '\0' : bytes[i];
    return length;
  }
};

} // namespace v1
} // namespace espalier

#endif
