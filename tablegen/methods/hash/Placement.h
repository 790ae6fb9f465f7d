// Hash and displace, with a pilot for each bucket (after Pagh, 1999).
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// What the runtime's hashing.h reads.
struct HashShape {
  uint64_t seed;
  uint32_t min_length, max_length, fold, key_count;

  static HashShape of(ArrayRef<StringRef> Keys, uint32_t Fold);
};

struct Placement {
  std::vector<uint32_t> Pilots, KeyOfSlot;
};

/// Where a key's hash puts it: its bucket, and its slot with a pilot of 0.
struct KeyHome {
  uint32_t Bucket, Slot;
};

/// Finds a pilot for every bucket, largest first, unless one has none.
std::optional<Placement> placeBuckets(ArrayRef<KeyHome> Keys, uint32_t BucketCount);

/// Gives each of the distinct Keys a slot of its own, and sets the seed that does it.
std::optional<Placement> placeKeys(ArrayRef<StringRef> Keys, HashShape &Shape);

} // namespace espalier
