// What is learned from a text with copies: the phrases, their bins, and the text in those.
#pragma once

#include "methods/copies/Moves.h"
#include "methods/phrases/Bins.h"

namespace espalier {

struct CopyModel {
  /// Without its Text, which Parsed stands in for.
  Grammar Learned;
  /// The bins from FirstPhraseBin on have the phrases.
  Bins Binned;
  /// By phrase, whether it has a bin or not.
  std::vector<uint32_t> NextStates;
  ParsedText Parsed;
};

constexpr uint32_t LongestBinCode = 9;

/// By bin, with 0 for one that does not occur.
std::vector<uint8_t> binCodeLengths(ArrayRef<uint64_t> Counts);

/// Learns the phrases with the copies in play. Each round parses the text, fits the code, drops the
/// phrases that do not pay, and adds others.
CopyModel learnWithCopies(const SymbolText &Text, const CopyOptions &Options);

} // namespace espalier
