// Gives each state a place in one array, such that the cells of its exits are its own.
#pragma once

#include "support/LLVM.h"

#include <array>

namespace espalier {

class DoubleArray {
public:
  /// Codes rise, and there is at least one. No two states get one place, and none gets 0.
  uint32_t place(ArrayRef<uint32_t> Codes);

private:
  uint32_t firstFree(uint32_t From);

  /// For a free cell itself, and for any other a later cell.
  std::vector<uint32_t> Later;
  std::vector<bool> IsPlace;
  /// By the number of exits: before this, such a state is no longer tried.
  std::array<uint32_t, 9> Starts{};
};

} // namespace espalier
