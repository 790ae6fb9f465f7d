// A set of phrases, a text written in them, and how the dictionary stores each phrase.
#pragma once

#include "methods/phrases/Symbols.h"
#include "support/Cost.h"

namespace espalier {

/// With no more phrases than this, a token fits the 28 bits that the decoder allows.
constexpr size_t LongestPhrase = 255, MostPhrases = 1 << 19;

struct PhraseOptions {
  /// Whether phrases nest and tokens have a prefix code. If not, every phrase is a piece and every
  /// token has the same width.
  bool Compact = true;
  /// 15 or 31.
  uint32_t LongestPiece = 15;
  /// What the time to decode one more piece is worth.
  Cost PiecePrice = 0;
  /// Whether pieces record their marks. If not, a mark must only end a record, and it returns the
  /// code to state 0 instead.
  bool KeepsMarks = true;
};

struct Grammar {
  std::vector<std::u16string> Phrases;
  TokenText Text;
  /// For each phrase, the phrases that it is made of; none for a piece.
  TokenText Parts;
};

/// Chooses phrases, parses Text in them optimally, drops those that do not pay, and repeats.
Grammar learnPhrases(const SymbolText &Text, const PhraseOptions &Options);

/// A quick start for another learner: the single symbols, then about Count phrases. It has no
/// Parts.
Grammar learnCommonestPhrases(const SymbolText &Text, const PhraseOptions &Options, size_t Count);

} // namespace espalier
