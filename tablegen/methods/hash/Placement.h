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

/// The last key has one place left, which one pilot in this many finds.
constexpr uint32_t MostScatteredKeys = 8192;

/// Finds a pilot of 16 bits for each bucket, for the runtime's `scattered`, unless one has none.
std::optional<Placement> scatterBuckets(ArrayRef<uint32_t> Codes, uint32_t BucketCount);

/// For the runtime's rank_by_pilot. Reseed is called until the codes allow pilots.
std::optional<Placement> scatterKeys(uint32_t KeyCount, function_ref<void(uint32_t)> Reseed,
                                     function_ref<uint32_t(uint32_t)> CodeOf);

/// Reseed is called until the top bits of each code differ, so that up to about 70 keys need no
/// pilots. Returns how many bits that takes.
std::optional<uint32_t> separateKeys(uint32_t KeyCount, function_ref<void(uint32_t)> Reseed,
                                     function_ref<uint32_t(uint32_t)> CodeOf);

/// One of a sequence of random odd numbers.
uint64_t oddFactor(uint64_t Index);

} // namespace espalier
