// The ESP8266's processor under Linux emulation. Its memory is all RAM, so this tries the reads of
// flash, and not whether any read avoids them.
#include "board.h"

#include <stdint.h>

namespace {

void system_call(long number, long first, const void *second, long third) {
  __asm__ volatile("mov a2, %0\nmov a6, %1\nmov a3, %2\nmov a4, %3\nsyscall"
                   :
                   : "r"(number), "r"(first), "r"(second), "r"(third)
                   : "a2", "a3", "a4", "a6", "memory");
}

constexpr long write_call = 13, exit_call = 118;

struct division {
  uint64_t quotient, remainder;
};

division divide(uint64_t top, uint64_t bottom) {
  division result{0, 0};
  for (int i = 0; i != 64; ++i, top += top) {
    const bool carries = result.remainder >> 63 != 0;
    result = {result.quotient + result.quotient, result.remainder + result.remainder + (top >> 63)};
    if (carries || result.remainder >= bottom)
      result = {result.quotient + 1, result.remainder - bottom};
  }
  return result;
}

} // namespace

void board_put(char letter) { system_call(write_call, 1, &letter, 1); }

// NOLINTBEGIN(readability-identifier-naming): the toolchain's names
extern "C" {

void _start() {
  firmware();
  system_call(exit_call, 0, nullptr, 0);
}

// The chip has these in its ROM, so libgcc lacks them.

uint64_t __muldi3(uint64_t a, uint64_t b) {
  uint64_t product = 0;
  for (; b != 0; b >>= 1, a += a)
    product += (b & 1) != 0 ? a : 0;
  return product;
}
uint64_t __umulsidi3(uint32_t a, uint32_t b) { return __muldi3(a, b); }
uint64_t __udivdi3(uint64_t a, uint64_t b) { return divide(a, b).quotient; }
uint64_t __umoddi3(uint64_t a, uint64_t b) { return divide(a, b).remainder; }
uint32_t __udivsi3(uint32_t a, uint32_t b) { return static_cast<uint32_t>(divide(a, b).quotient); }
uint32_t __umodsi3(uint32_t a, uint32_t b) { return static_cast<uint32_t>(divide(a, b).remainder); }
}
// NOLINTEND(readability-identifier-naming)
