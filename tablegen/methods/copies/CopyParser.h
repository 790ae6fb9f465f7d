// The cheapest way to write each record as phrases and as copies of earlier cells. A shortest path
// is only exact for one state and one source at each position, so a few of those are kept.
#pragma once

#include "methods/copies/Moves.h"
#include "methods/phrases/Parser.h"

namespace espalier {

/// Of the next few symbols at each position of a text, for finding the sources of copies.
class SourceHashes {
public:
  static constexpr uint32_t NearBits = 12, MostFarBits = 26;

  explicit SourceHashes(const SymbolText &Text);

  uint32_t nearby(uint32_t At) const { return Hashes[At] % (1 << NearBits); }
  /// Of a short text, or of a long one.
  uint32_t afar(uint32_t At, unsigned Chain) const {
    return static_cast<uint32_t>(Hashes[At] >> (NearBits + Chain * MostFarBits)) & (FarCount - 1);
  }

  const uint32_t FarCount;

private:
  std::vector<uint64_t> Hashes;
};

struct ParseEffort {
  /// How many sources are tried from each chain of hashes. With 0, there is no such copy.
  uint32_t NearTries = 0, FarTries = 0;
  /// How many ways to reach a position are kept, up to three.
  uint32_t Beam = 1;
};

ParsedText parseWithCopies(const SymbolText &Text, const SourceHashes &Hashes,
                           const Parser &Phrases, const StatePrices &Prices,
                           const CopyOptions &Options, const ParseEffort &Effort);

} // namespace espalier
