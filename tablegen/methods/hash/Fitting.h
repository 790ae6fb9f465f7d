// Fits a hash to a few short keys; fitted.h has the scheme.
#pragma once

#include "methods/Part.h"

#include <espalier/fitted.h>

namespace espalier {

struct FittedLayout : Layout {
  uint64_t first_factor, second_factor, length_factor;
  ESPALIER_FIELDS(min_length, max_length, fold, reading, reach, slot_bits, is_direct, has_ranks,
                  seconds, lengths, ranks, masks)
};

struct FittedHash {
  /// Without the places of its data.
  FittedLayout Fields{};
  /// By key.
  std::vector<v1::key_words> Words;
  /// A slot that no key has gets the first, which nothing that comes there can equal.
  std::vector<uint32_t> KeyOfSlot;
};

/// For distinct keys, which are folded if Fold is set.
Expected<FittedHash> fitHash(ArrayRef<StringRef> Keys, uint32_t Fold, uint32_t Padding);

/// The runtime's `masks`.
std::string masksFor(const FittedLayout &Fields);

/// For the runtime's gated.h, or empty if it would turn few identifiers away.
std::vector<uint32_t> gateOf(ArrayRef<StringRef> Keys, bool IgnoresCase);

} // namespace espalier
