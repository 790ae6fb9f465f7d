// An enum's bits as text: names with '|' between them, and in hexadecimal the bits that have none.
//
//   Read = 1, Sync = 4:   5 is "Read|Sync", and 11 is "Read|0xa"
#ifndef ESPALIER_FLAGS_H
#define ESPALIER_FLAGS_H

#include "api.h"

namespace espalier {
namespace v1 {

/// As 64 bits of two's complement. `sign` is the bit that makes a value negative, or 0.
ESPALIER_INLINE uint64_t with_sign(uint64_t bits, uint64_t sign) { return (bits ^ sign) - sign; }

ESPALIER_INLINE bool parse_hexadecimal(const char *text, size_t length, uint64_t &bits) {
  if (length < 3 || length > 18 || text[0] != '0' || (text[1] | 32) != 'x')
    return false;
  bits = 0;
  for (size_t i = 2; i != length; ++i) {
    const uint32_t digit = static_cast<byte>(text[i] - '0'),
                   letter = static_cast<byte>((text[i] | 32) - 'a');
    if (digit > 9 && letter > 5)
      return false;
    bits = bits << 4 | (digit > 9 ? letter + 10 : digit);
  }
  return true;
}

/// `find(text, length, uint64_t &)` looks up one name. `mask` has the bits of the enum's type.
template <class Find>
ESPALIER_INLINE bool parse_flags(const char *text, size_t length, uint64_t mask, uint64_t &bits,
                                 Find find) {
  bits = 0;
  for (size_t start = 0, end = 0; start <= length; start = ++end) {
    while (end != length && text[end] != '|')
      ++end;
    size_t first = start, last = end;
    while (first != last && text[first] == ' ')
      ++first;
    while (first != last && text[last - 1] == ' ')
      --last;
    if (first == last)
      return start == 0 && end == length;
    uint64_t value = 0;
    if (!find(text + first, last - first, value) &&
        (!parse_hexadecimal(text + first, last - first, value) || (value & ~mask) != 0))
      return false;
    bits |= value & mask;
  }
  return true;
}

/// Writes as snprintf would.
struct flag_writer {
  char *out;
  size_t capacity, length;

  ESPALIER_INLINE void put(char letter) {
    if (length < capacity)
      out[length] = letter;
    ++length;
  }

  /// False if `bits` have no name.
  template <class Name> ESPALIER_INLINE bool put_name(uint64_t bits, Name name) {
    const size_t start = length == 0 ? 0 : length + 1;
    const size_t count =
        name(bits, start < capacity ? out + start : out, start < capacity ? capacity - start : 0);
    if (count == npos)
      return false;
    if (start != 0)
      put('|');
    length += count;
    return true;
  }

  ESPALIER_INLINE void put_hexadecimal(uint64_t bits) {
    if (length != 0)
      put('|');
    put('0');
    put('x');
    for (uint32_t shift = 64; shift != 0;) {
      shift -= 4;
      const uint32_t digit = static_cast<uint32_t>(bits >> shift & 15);
      if (bits >> shift != 0)
        put(static_cast<char>(digit + (digit > 9 ? 87U : 48U)));
    }
  }
};

/// `name(bits, out, capacity)` copies the name of exactly those bits, or returns npos.
template <class Name>
ESPALIER_INLINE size_t format_flags(uint64_t bits, char *out, size_t capacity, Name name) {
  flag_writer text{out, capacity, 0};
  uint64_t unnamed = 0;
  for (uint64_t left = bits; left != 0; left &= left - 1)
    if (!text.put_name(left & (0 - left), name))
      unnamed |= left & (0 - left);
  // Several bits may have a name together, and so may none.
  if ((unnamed != 0 || bits == 0) && !text.put_name(unnamed, name) && unnamed != 0)
    text.put_hexadecimal(unnamed);
  if (capacity != 0)
    out[text.length < capacity ? text.length : capacity - 1] = '\0';
  return text.length;
}

} // namespace v1
} // namespace espalier

#endif
