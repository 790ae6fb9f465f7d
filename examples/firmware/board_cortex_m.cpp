// A Cortex-M that prints through its debugger. It has no C library, and runs no start-up code.
#include "board.h"

#include <stdint.h>

namespace {

void ask_debugger(uintptr_t operation, uintptr_t argument) {
  __asm__ volatile("mov r0, %0\nmov r1, %1\nbkpt 0xab"
                   :
                   : "r"(operation), "r"(argument)
                   : "r0", "r1", "memory");
}

constexpr uintptr_t write_character = 3, stop = 0x18, finished = 0x20026, failed = 0x20023;

void reset() {
  firmware();
  ask_debugger(stop, finished);
}

void fault() { ask_debugger(stop, failed); }

// The linker script puts the first stack pointer before these.
__attribute__((section(".vectors"), used)) void (*const vectors[])() = {reset, fault, fault};

} // namespace

void board_put(char letter) { ask_debugger(write_character, reinterpret_cast<uintptr_t>(&letter)); }
