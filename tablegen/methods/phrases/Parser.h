// The cheapest way to write a text in given phrases, by dynamic programming (Wagner, 1973) over
// the matches of an Aho-Corasick automaton (1975).
#pragma once

#include "methods/phrases/Symbols.h"
#include "support/Cost.h"

namespace espalier {

/// Prices that depend on a state, which each token sets.
struct StatePrices {
  uint32_t BinCount = 0;
  /// By state * BinCount + bin.
  std::vector<Cost> BinInState;
  /// By token.
  std::vector<uint32_t> Bin, NextState;
  std::vector<Cost> InBin;

  Cost of(uint32_t State, Token Phrase) const {
    return BinInState[State * BinCount + Bin[Phrase]] + InBin[Phrase];
  }
};

class Parser {
public:
  /// Every symbol of the texts to parse must be a phrase by itself.
  explicit Parser(ArrayRef<std::u16string> Phrases);

  TokenText parse(const SymbolText &Text, ArrayRef<Cost> Prices) const;
  TokenText parse(const SymbolText &Text, const StatePrices &Prices) const;

  /// Each phrase written in the others; a single symbol gets an empty record.
  TokenText parsePhrases(ArrayRef<Cost> Prices) const;

  /// Calls Visit(start, end, phrase) wherever a phrase stands in Text, with the ends rising.
  template <class Visitor> void forEachMatch(ArrayRef<Symbol> Text, Visitor Visit) const {
    uint32_t Node = 0;
    for (uint32_t End = 1; End <= Text.size(); ++End) {
      const Edge &Link = advance(Node, Text[End - 1]);
      Node = Link.Target;
      for (Token Phrase = Link.Longest; Phrase != NoToken; Phrase = Matches[Phrase].Shorter)
        Visit(End - Matches[Phrase].Length, End, Phrase);
    }
  }

private:
  struct Edge {
    uint64_t Key = ~uint64_t{0};
    uint32_t Target = 0;
    /// The longest phrase that ends at Target, here to save a cache miss.
    Token Longest = NoToken;
  };
  struct Match {
    uint32_t Length;
    /// The next shorter phrase that ends at the same place.
    Token Shorter;
  };
  struct Step {
    Cost Total;
    Token Last;
  };

  size_t slotOf(uint32_t Node, Symbol Next) const;
  const Edge &advance(uint32_t Node, Symbol Next) const;
  void parseOne(ArrayRef<Symbol> Text, ArrayRef<Cost> Prices, Token Banned,
                std::vector<Step> &Steps, std::vector<Token> &Out) const;

  ArrayRef<std::u16string> Phrases;
  std::vector<Edge> Edges;
  unsigned EdgeShift = 0;
  std::vector<uint32_t> Fallback;
  std::vector<Match> Matches;
};

} // namespace espalier
