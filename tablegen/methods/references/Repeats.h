// Finds the phrases that are worth a reference to where they first stand.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Symbols up to 255 are bytes, 256 ends an entry, and the rest are phrases.
using SymbolList = std::vector<uint32_t>;

struct Repeats {
  static constexpr uint32_t FirstPhrase = 257;

  std::vector<SymbolList> Texts;
  /// Each is made of shorter ones, and stands at least twice.
  std::vector<SymbolList> Phrases;
};

Repeats findRepeats(ArrayRef<std::u16string> Texts);

} // namespace espalier
