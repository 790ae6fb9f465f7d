// An inferred tree with its leaves front-coded and its equal subtrees merged.
#pragma once

#include "methods/Insight.h"
#include "methods/phrases/Symbols.h"
#include "methods/tree/Inference.h"
#include "support/BitWriter.h"
#include "table/DistinctKeys.h"

namespace espalier {

struct GraphExit {
  uint8_t Label = 0;
  bool ToBranch = false;
  /// A branch, or a record of Leaves.
  uint32_t Target = 0;
  uint32_t KeyCount = 0;

  auto fields() const { return std::tie(Label, ToBranch, Target, KeyCount); }
  bool operator==(const GraphExit &Other) const = default;
  bool operator<(const GraphExit &Other) const { return fields() < Other.fields(); }
};

struct GraphBranch {
  std::string Text;
  bool EndsKey = false;
  std::vector<GraphExit> Exits;

  bool operator<(const GraphBranch &Other) const {
    return std::tie(Text, EndsKey, Exits) < std::tie(Other.Text, Other.EndsKey, Other.Exits);
  }
};

struct TreeGraph {
  GraphExit Root;
  /// Children come before their parents.
  std::vector<GraphBranch> Branches;
  SymbolText Leaves;
  uint32_t LastMark = 0;
};

TreeGraph buildGraph(ArrayRef<StringRef> Keys, uint32_t MaxLength, uint32_t LeafWork);

/// LeafWork is that for short keys. Fails if a key is too long for the marks of a leaf.
Expected<TreeGraph> graphOf(const DistinctKeys &Distinct, uint32_t LeafWork);

/// As tree_branch.h has it, with a distance for each exit.
void writeBranch(const GraphBranch &Branch, ArrayRef<uint32_t> Distances, bool Ranked,
                 BitWriter &Out);

std::vector<OutlineNode> outlineOfGraph(const TreeGraph &Graph, ArrayRef<StringRef> Keys);

} // namespace espalier
