// The text that phrases are drawn from: bytes, and marks that end entries.
#pragma once

#include "support/Records.h"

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
Records<Neighbour> neighbours(const TokenText &Text, size_t TokenCount, Side Which);

std::vector<Token> shortestFirst(ArrayRef<std::u16string> Phrases);

std::vector<uint32_t> countTokens(const TokenText &Text, size_t TokenCount);

} // namespace espalier
