// Infers a tree over sorted keys: which classes get an operator, and which exits it has.
//
// An operator tests the substring that its whole class shares, then the next byte. Front coding
// already drops the same bytes within a leaf, so what an operator gains is the scan that it saves.
// That is priced in bits and set against the bits of the operator. Where Pâris chooses greedily
// from the root, this takes the best tree, from the leaves up.
#pragma once

#include "support/Cost.h"
#include "support/LLVM.h"

namespace espalier {

struct TreeExit {
  static constexpr uint32_t ToLeaf = ~0U;

  /// Keys First to End, without End.
  uint32_t First = 0, End = 0;
  uint32_t Branch = ToLeaf;
};

struct TreeBranch {
  /// The position of the byte that chooses the exit.
  uint32_t Depth = 0;
  /// Whether the class's first key ends at Depth.
  bool EndsKey = false;
  std::vector<TreeExit> Exits;
};

struct InferredTree {
  TreeExit Root;
  /// Not all of these can be reached from Root.
  std::vector<TreeBranch> Branches;
};

/// Shared[I] is the length of the prefix that key I has in common with the one before.
/// LeafWork is the size of leaf, in front-coded bytes, at which a split pays for itself.
InferredTree inferTree(ArrayRef<StringRef> Keys, ArrayRef<uint32_t> Shared, uint32_t LeafWork);

} // namespace espalier
