// Fits a hash to short keys; fitted.h has the scheme.
#pragma once

#include "methods/Part.h"
#include "methods/hash/Placement.h"

#include <espalier/fitted.h>

namespace espalier {

struct FittedLayout : Layout {
  ESPALIER_WIDE_FIELDS(word_factor, length_factor)
  ESPALIER_FIELDS(min_length, max_length, fold, is_padded, reach, key_count, placement, index_bits,
                  has_ranks, has_texts, lengths, ranks, pilots, long_keys, long_offsets,
                  long_offset_bits)
};

struct FittedHash {
  /// Without what depends on the data's order.
  FittedLayout Fields{};
  /// By key.
  std::vector<uint64_t> Words;
  /// A slot that no key has gets the first, which nothing that comes there can equal.
  Placement Slots;
};

/// For distinct keys, which are folded if Fold is set.
Expected<FittedHash> fitHash(ArrayRef<StringRef> Keys, uint32_t Fold, uint32_t Padding);

} // namespace espalier
