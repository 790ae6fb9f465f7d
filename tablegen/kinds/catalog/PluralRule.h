// A Plural-Forms expression of gettext, as data.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct PluralRule {
  struct Node {
    /// A C operator, "?" for the conditional, "n", or empty for Value.
    StringRef Operator;
    uint64_t Value = 0;
    std::vector<Node> Operands;
  };

  uint32_t FormCount = 2;
  Node Root{"!=", 0, {{"n", 0, {}}, {"", 1, {}}}};

  /// As in gettext, a result past the forms means the first.
  size_t formOf(uint64_t N) const;
  size_t operatorCount() const;
  /// The expression in C++, over `unsigned long n`.
  std::string code() const;
};

} // namespace espalier
