// Decides how the dictionary stores each phrase, and so what each costs.
#pragma once

#include "methods/phrases/Grammar.h"
#include "methods/phrases/Parser.h"

namespace espalier {

struct DictionaryPrices {
  /// A piece without its text, a byte of that text, and one half of a rule.
  Cost Piece, Byte, Part;
};

DictionaryPrices dictionaryPricesFor(size_t PhraseCount, uint32_t MarkBits,
                                     const PhraseOptions &Options);

/// A rule of more than three parts is cut into several.
inline Cost rulePrice(size_t PartCount, const DictionaryPrices &Prices) {
  const auto Parts = static_cast<Cost>(PartCount);
  return (Parts + (Parts - 2) / 2) * Prices.Part;
}

struct Definitions {
  /// For each phrase, the phrases that it is made of; none for a piece.
  TokenText Parts;
  /// What dropping the phrase would take off the dictionary.
  std::vector<Cost> Saving;
  /// How often each phrase is a part, and how often decoding the whole text passes through it.
  std::vector<uint32_t> PartUses;
  std::vector<uint64_t> Visits;
  Cost Total = 0;
};

bool fitsPiece(Symbols Phrase, const PhraseOptions &Options);

Definitions define(ArrayRef<std::u16string> Phrases, const Parser &Parsing,
                   ArrayRef<uint32_t> Counts, const DictionaryPrices &Prices,
                   const PhraseOptions &Options);

} // namespace espalier
