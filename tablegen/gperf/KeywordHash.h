// A perfect hash that C89 can compute: 32 bits, and where it can, only the bytes that tell keys
// apart.
#pragma once

#include "methods/hash/Placement.h"

namespace espalier {

/// The byte at `len * Quarters / 4 + Offset`, which every keyword has.
struct TellingByte {
  uint32_t Quarters;
  int32_t Offset;

  size_t placeIn(size_t Length) const {
    return Length * Quarters / 4 + static_cast<size_t>(Offset);
  }
};

struct KeywordHash {
  HashShape Shape{};
  /// What is read of a key, besides its length: the least that tells the keys apart.
  enum class Reading { TellingBytes, ThreeWords, Whole } Reads = Reading::Whole;
  std::vector<TellingByte> Bytes;
  uint32_t Factor = 0, SecondFactor = 0;
  /// With no pilots, the top bits of the product choose a slot, and some have no key.
  uint32_t SlotBits = 0;
  std::vector<uint32_t> Pilots, KeyOfSlot;
};

/// For distinct keys that are not empty, in lower case if that is ignored.
std::optional<KeywordHash> findKeywordHash(ArrayRef<StringRef> Keys, bool IgnoresCase);

} // namespace espalier
