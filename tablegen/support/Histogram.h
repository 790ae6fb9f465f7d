// Counts of byte values, and samples to take them from.
#pragma once

#include "support/Cost.h"
#include "support/LLVM.h"

#include <array>

namespace espalier {

struct Histogram {
  std::array<uint64_t, 256> Counts{};

  Histogram() = default;
  explicit Histogram(ArrayRef<uint8_t> Bytes) { add(Bytes); }
  explicit Histogram(ArrayRef<StringRef> Texts);

  void add(ArrayRef<uint8_t> Bytes) {
    for (const uint8_t Byte : Bytes)
      ++Counts[Byte];
  }
  uint64_t total() const;
  /// The bits of the whole text, if its bytes are independent.
  Cost entropy() const;
  /// The values that occur, in rising order.
  std::vector<uint8_t> alphabet() const;
  /// The same, commonest first.
  std::vector<uint8_t> commonest() const;
};

uint64_t totalBytes(ArrayRef<StringRef> Texts);

/// Whether there is much text, and it has neither common bytes nor repeats for a method to use.
bool looksRandom(ArrayRef<StringRef> Texts);

/// Evenly spaced texts of about Bytes bytes together, with those cut that would crowd out others.
std::vector<StringRef> sampleOf(ArrayRef<StringRef> Texts, size_t Bytes);

/// The last may be shorter.
std::vector<StringRef> slicesOf(StringRef Text, size_t Length);

} // namespace espalier
