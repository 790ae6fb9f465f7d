// The text that phrases are drawn from: bytes, and marks that end entries.
#pragma once

#include "support/Records.h"

#include <numeric>
#include <string_view>

namespace espalier {

using Symbol = char16_t;
using Symbols = std::u16string_view;
using Token = uint32_t;

constexpr Token NoToken = ~0U;
constexpr uint32_t GreatestMark = 0xFFFF - 255;

/// Marks are numbered from 1.
inline Symbol markSymbol(uint32_t Mark) { return static_cast<Symbol>(255 + Mark); }
inline uint32_t markOf(Symbol Value) { return Value > 255 ? Value - 255U : 0; }

/// A phrase without its final mark, if it has one.
inline Symbols withoutMark(Symbols Phrase) {
  return markOf(Phrase.back()) ? Phrase.substr(0, Phrase.size() - 1) : Phrase;
}

/// For estimates and guesses, which a collision only blurs. The high bits are the best.
inline uint64_t extendHash(uint64_t Code, Symbol Item) {
  return ((Code << 23 | Code >> 41) + Item + 1) * 0x9e3779b97f4a7c15;
}

/// No phrase reaches from one record into the next.
using SymbolText = Records<Symbol>;
using TokenText = Records<Token>;

inline void appendBytes(SymbolText &Text, StringRef Bytes) {
  Text.Items.insert(Text.Items.end(), Bytes.bytes_begin(), Bytes.bytes_end());
}

/// For each token, the distinct tokens next to it on one side, and how often each is there.
struct Neighbour {
  Token Other;
  uint32_t Count;
};
enum class Side { Before, After };
/// Of the pairs that ForEachPair gives to its argument, each in the order of the text.
template <class PairSource>
Records<Neighbour> neighboursIn(PairSource ForEachPair, size_t TokenCount, Side Which) {
  const bool PivotIsLater = Which == Side::Before;
  std::vector<uint32_t> Starts(TokenCount + 2);
  ForEachPair([&](Token First, Token Second) { ++Starts[(PivotIsLater ? Second : First) + 2]; });
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  std::vector<Token> Grouped(Starts.back());
  ForEachPair([&](Token First, Token Second) {
    Grouped[Starts[(PivotIsLater ? Second : First) + 1]++] = PivotIsLater ? First : Second;
  });

  Records<Neighbour> Result;
  std::vector<uint32_t> Counts(TokenCount);
  for (Token Pivot = 0; Pivot < TokenCount; ++Pivot) {
    for (uint32_t At = Starts[Pivot]; At < Starts[Pivot + 1]; ++At)
      if (Counts[Grouped[At]]++ == 0)
        Result.Items.push_back({Grouped[At], 0});
    for (size_t At = Result.Starts.back(); At < Result.Items.size(); ++At)
      Result.Items[At].Count = std::exchange(Counts[Result.Items[At].Other], 0);
    Result.endRecord();
  }
  return Result;
}

/// With Opener before each record, unless that is NoToken.
inline auto pairsOf(const TokenText &Text, Token Opener = NoToken) {
  return [&Text, Opener](auto Visit) {
    for (size_t Record = 0; Record < Text.size(); ++Record) {
      Token Last = Opener;
      for (const Token Phrase : Text[Record]) {
        if (Last != NoToken)
          Visit(Last, Phrase);
        Last = Phrase;
      }
    }
  };
}

std::vector<Token> shortestFirst(ArrayRef<std::u16string> Phrases);

std::vector<uint32_t> countTokens(const TokenText &Text, size_t TokenCount);

} // namespace espalier
