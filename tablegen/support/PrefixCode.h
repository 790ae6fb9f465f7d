#pragma once

#include "support/BitWriter.h"
#include "support/LLVM.h"

namespace espalier {

/// The lengths of an optimal prefix code in which none passes MaxLength, by package-merge
/// (Larmore and Hirschberg, 1990). A lone symbol gets length 0.
std::vector<uint8_t> prefixCodeLengths(ArrayRef<uint64_t> Counts, unsigned MaxLength);

/// The lengths that come of cutting Counts, which must fall, into halves of nearly equal weight
/// again and again (Fano, 1949).
std::vector<uint8_t> shannonFanoLengths(ArrayRef<uint64_t> Counts);

/// The code with given lengths that the runtime's prefix_code.h reads.
struct CanonicalCode {
  explicit CanonicalCode(std::vector<uint8_t> CodeLengths);

  void write(size_t Symbol, BitWriter &Out) const { Out.write(Reversed[Symbol], Lengths[Symbol]); }

  std::vector<uint8_t> Lengths;
  /// The symbols by the length of their codes, and how many have each length from 0 up.
  std::vector<uint32_t> Order, Counts;

private:
  std::vector<uint64_t> Reversed;
};

} // namespace espalier
