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
  std::vector<uint32_t> NextState, Kind = {};
};

struct BinRules {
  /// The state after each of the first bins. Each holds one fixed token, which never moves. Fixed
  /// tokens are numbered after the phrases.
  std::vector<uint32_t> FixedStates;
  /// The bins for phrases, and the states that those may choose.
  uint32_t OpenBins = 0, FirstOpenState = 0, StateCount = 0;
  /// A phrase that ends with this mark leads to state 0; 0 if there is no such mark.
  uint32_t ClosingMark = 0;
  /// What a bin costs in a state's list, with an allowance for the limit on code lengths.
  Cost ListedPrice = 11 * Bit;
};

/// What stands before and after each token, fixed ones included.
struct Company {
  Records<Neighbour> Before, After;

  template <class PairSource>
  Company(PairSource ForEachPair, size_t TokenCount)
      : Before(neighboursIn(ForEachPair, TokenCount, Side::Before)),
        After(neighboursIn(ForEachPair, TokenCount, Side::After)) {}
};

/// Moves tokens and bins for some passes. Binned may be empty, or from other phrases and another
/// text.
void improveBins(Bins &Binned, const Grammar &Learned, const Company &Seen, const BinRules &Rules,
                 int Passes);

/// Also parses Source anew, at the prices that the bins give.
Bins chooseBins(const SymbolText &Source, Grammar &Learned, const PhraseOptions &Options);

} // namespace espalier
