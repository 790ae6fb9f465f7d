// Judges which phrases a text with copies would be better without, and which it lacks.
#pragma once

#include "methods/copies/Moves.h"
#include "methods/phrases/Definitions.h"

namespace espalier {

/// A text as it has just been parsed and priced.
struct Round {
  const SymbolText &Text;
  ArrayRef<std::u16string> Phrases;
  const Parser &Parsing;
  const ParsedText &Parsed;
  const Definitions &Defined;
  const StatePrices &Prices;
  /// By phrase: the mean price of one use.
  ArrayRef<Cost> MeanPrices;
  DictionaryPrices Stored;
};

/// By phrase: whether it saves less than it takes and Margin. Single symbols always stay.
std::vector<bool> losingPhrases(const Round &Now, Cost Margin);

struct Newcomer {
  std::u16string Text;
  /// What one use is expected to cost.
  Cost Price;
  /// A phrase that ends as it does, or NoToken.
  Token Ending;
};

/// The best texts of one to three moves that would be cheaper as phrases, or nearly so. Hope is
/// what a bin is expected to save on each use.
std::vector<Newcomer> promisingPhrases(const Round &Now, size_t MostCount, Cost Hope);

} // namespace espalier
