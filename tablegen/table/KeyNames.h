// Integer keys that the input writes as the enumerators or macros of a user's header.
#pragma once

#include "support/LLVM.h"

#include <map>

namespace espalier {

struct KeyNames {
  struct Name {
    /// As generated code can spell it.
    std::string Expression;
    uint64_t Ordinal = 0;
  };

  /// What the functions take.
  std::string CppType;
  /// By the text of their cells.
  std::map<std::string, Name, std::less<>> ByText = {};
  /// The first text of each.
  std::map<uint64_t, std::string> ByOrdinal = {};
};

} // namespace espalier
