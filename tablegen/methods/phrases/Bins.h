// Sorts tokens into bins, and bins into states, so that one token tells much about the next. This
// is a class-based bigram model (Brown et al., 1992), fitted by exchange (Kneser and Ney, 1993).
// A token's bin costs no bytes to store, because tokens are numbered bin by bin.
#pragma once

#include "methods/phrases/Grammar.h"

namespace espalier {

struct Bins {
  static constexpr uint32_t None = ~0U;

  uint32_t StateCount = 0;
  /// None for a token that is not in the text. A bin holds only pieces, only rules of two parts or
  /// only longer ones.
  std::vector<uint32_t> OfToken;
  /// By bin. Some bins may be empty.
  std::vector<uint32_t> NextState;
};

/// Also parses Source anew, at the prices that the bins give.
Bins chooseBins(const SymbolText &Source, Grammar &Learned, const PhraseOptions &Options);

} // namespace espalier
