// Tables that keep no keys: filters, and the ids of a closed world.
#pragma once

#include "methods/Encoding.h"

namespace espalier {

/// Stands for either decoder in the runtime's hashed_keys.
struct AnyHashes {
  std::function<bool(uint64_t)> may_contain;
  std::function<size_t(uint64_t)> find;
};

struct Hashes {
  Part Packed;
  AnyHashes Decoder;
  uint64_t Time = 0;
};

/// Codes are distinct. Both give up after a bounded search, and another seed may do better.
std::optional<Hashes> buildRibbon(ArrayRef<uint64_t> Codes, uint64_t FalsePositives);
std::optional<Hashes> buildCascade(ArrayRef<uint64_t> Codes);

} // namespace espalier
