// A short string that contains given strings.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct Pool {
  std::string Text;
  std::vector<uint32_t> Offsets;
};

/// Stores a string that starts or ends another only once. Where the strings are few enough, so is
/// one inside another, and the rest are chained by their longest overlaps.
Pool buildPool(ArrayRef<StringRef> Strings);

/// With the NUL after each, only texts that end alike can share their bytes.
Pool buildPoolOfCStrings(ArrayRef<StringRef> Texts);

} // namespace espalier
