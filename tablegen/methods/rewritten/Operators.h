// Infers the operators that sort keys into classes and reduce them, greedily from the root as in
// Pâris (1975, 7.2), but by the bits that the leaves would take.
#pragma once

#include "support/LLVM.h"

#include <espalier/rewritten.h>

namespace espalier {

struct KeyOperator {
  v1::rewriting Kind = v1::to_leaf;
  /// A position, a separator or a length; of a leaf, its class.
  uint32_t Operand = 0;
  std::string Text = {};
  /// The next node is for the keys that pass, and this one for the others; 0 if there are none.
  uint32_t Other = 0;
  uint32_t KeyCount = 0;

  /// Rewrites Key if it passes.
  bool apply(std::string &Key) const;
  std::string describe() const;
};

/// In preorder. Keys become what is left of them, and Classes has the leaf of each.
std::vector<KeyOperator> inferOperators(std::vector<std::string> &Keys,
                                        std::vector<uint8_t> &Classes);

} // namespace espalier
