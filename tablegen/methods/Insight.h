// What a method learned about a table, for reports only. Its text is ready to show.
#pragma once

#include "support/LLVM.h"

#include <queue>

namespace espalier {

struct PhraseUse {
  std::string Text;
  uint64_t Uses = 0, Length = 0;

  /// The bytes of text that it stands for, less its own.
  uint64_t worth() const { return (Uses - 1) * Length; }
};

struct OutlineNode {
  /// What the parent's test has to find for a key to come here.
  std::string Exit;
  /// What a branch tests; empty for a leaf.
  std::string Test;
  uint32_t KeyCount = 0;
  std::string FirstKey, LastKey;
  uint32_t Parent = 0;
};

struct Insight {
  /// The most valuable first.
  std::vector<PhraseUse> Phrases;
  /// The root, and then the children of one branch after another, heaviest branch first.
  std::vector<OutlineNode> Tree;
};

/// The top of a tree. Describe(Place, Node) fills a node in, and returns its exits as pairs of a
/// label and a place.
template <class Place, class Describer>
std::vector<OutlineNode> outlineOf(const Place &Root, Describer Describe) {
  // Browsers slow down beyond the one, and stop nesting beyond the other.
  constexpr size_t MostNodes = 6000, MostDepth = 100;
  std::vector<OutlineNode> Nodes(1);
  std::vector<std::vector<std::pair<std::string, Place>>> Exits = {Describe(Root, Nodes[0])};
  std::vector<size_t> Depths = {0};
  std::priority_queue<std::pair<uint32_t, uint32_t>> Open;
  for (Open.push({0, 0}); !Open.empty() && Nodes.size() < MostNodes;) {
    const uint32_t Parent = Open.top().second;
    Open.pop();
    for (const auto &[Label, Target] : std::exchange(Exits[Parent], {})) {
      OutlineNode &Child = Nodes.emplace_back();
      Child.Exit = Label;
      Child.Parent = Parent;
      Exits.push_back(Describe(Target, Child));
      if (Depths.emplace_back(Depths[Parent] + 1) < MostDepth)
        Open.push({Child.KeyCount, size32(Nodes) - 1});
    }
  }
  return Nodes;
}

} // namespace espalier
