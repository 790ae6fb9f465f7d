// What a test program needs on a processor with no library and little memory. It prints a digest of
// each operation's answers, which probes.py works out from the plain entries.
#ifndef ESPALIER_TESTS_PROBE_H
#define ESPALIER_TESTS_PROBE_H

#include "board.h"

#include <espalier/bits.h>

namespace probe {

struct digest {
  uint32_t value = 2166136261;

  void operator()(const char *text, size_t length) {
    for (size_t i = 0; i != length; ++i)
      value = (value ^ static_cast<unsigned char>(text[i])) * 16777619;
  }

  void number(uint64_t own) {
    for (int i = 0; i != 8; ++i, own >>= 8) {
      const char part = static_cast<char>(own);
      (*this)(&part, 1);
    }
  }

  /// npos differs between targets.
  void size(size_t own) { number(own == espalier::v1::npos ? ~uint64_t{0} : own); }
};

inline uint32_t digest_of(const char *text, size_t length) {
  digest own;
  own(text, length);
  return own.value;
}

inline void print(uint32_t value) {
  for (int shift = 28; shift >= 0; shift -= 4)
    board_put("0123456789abcdef"[value >> shift & 15]);
  board_put('\n');
}

/// `keys` is in flash, and has each key after its length.
template <size_t Size, class Visitor>
void for_each_key(const unsigned char (&keys)[Size], Visitor visit) {
  const espalier::v1::rom bytes = espalier::v1::as_rom(keys);
  char key[256];
  for (size_t at = 0; at != Size;) {
    const size_t length = bytes[at++];
    for (size_t i = 0; i != length; ++i)
      key[i] = static_cast<char>(bytes[at++]);
    visit(key, length);
  }
}

constexpr size_t painted_bytes = 12000;

/// Paints the stack below its caller, or counts how much of that has been overwritten since.
__attribute__((noinline)) inline size_t stack_mark(bool paints) {
  unsigned char area[painted_bytes];
  volatile unsigned char *bytes = area;
  __asm__ volatile("" : "+r"(bytes) : : "memory");
  size_t clean = 0;
  for (; clean != painted_bytes && (paints || bytes[clean] == 0x5a); ++clean)
    bytes[clean] = 0x5a;
  return painted_bytes - clean;
}

} // namespace probe

#endif
