#include "methods/tree/Graph.h"

#include "methods/Part.h"
#include "support/Strings.h"

#include <espalier/tree_branch.h>

#include <map>
#include <unordered_map>

namespace espalier {
namespace {

class GraphBuilder {
public:
  GraphBuilder(ArrayRef<StringRef> Keys, uint32_t MaxLength) : Keys(Keys), Shared(Keys.size()) {
    Graph.LastMark = MaxLength + 2;
    for (size_t Key = 1; Key < Keys.size(); ++Key)
      Shared[Key] = static_cast<uint32_t>(commonPrefix(Keys[Key - 1], Keys[Key]));
  }

  TreeGraph build(uint32_t LeafWork) {
    const InferredTree Tree = inferTree(Keys, Shared, LeafWork);
    // A stack of our own, because keys that start one another make the tree as deep as it is big.
    struct Visit {
      TreeExit Class;
      uint32_t Start;
      std::vector<GraphExit> Done;
    };
    std::vector<Visit> Stack = {{Tree.Root, 0, {}}};
    while (!Keys.empty()) {
      Visit &Top = Stack.back();
      GraphExit Exit;
      if (Top.Class.Branch == TreeExit::ToLeaf) {
        Exit = addLeaf(Top.Class, Top.Start);
      } else if (const TreeBranch &Branch = Tree.Branches[Top.Class.Branch];
                 Top.Done.size() < Branch.Exits.size()) {
        Stack.push_back({Branch.Exits[Top.Done.size()], Branch.Depth + 1, {}});
        continue;
      } else {
        Exit = addBranch(Top.Class, Keys[Top.Class.First].slice(Top.Start, Branch.Depth),
                         Branch.EndsKey, std::move(Top.Done));
      }
      if (Stack.size() == 1) {
        Graph.Root = Exit;
        break;
      }
      Exit.Label = Keys[Top.Class.First].bytes_begin()[Top.Start - 1];
      Stack.pop_back();
      Stack.back().Done.push_back(Exit);
    }
    return std::move(Graph);
  }

private:
  GraphExit addLeaf(const TreeExit &Class, uint32_t Start) {
    std::u16string Coded;
    for (uint32_t Key = Class.First; Key < Class.End; ++Key) {
      const StringRef Piece = Keys[Key].drop_front(Key == Class.First ? Start : Shared[Key]);
      Coded.append(Piece.bytes_begin(), Piece.bytes_end());
      Coded += markSymbol(Key + 1 == Class.End ? Graph.LastMark
                                               : size32(Keys[Key]) - Shared[Key + 1] + 1);
    }
    const auto [Entry, IsNew] = KnownLeaves.try_emplace(std::move(Coded), Graph.Leaves.size());
    if (IsNew) {
      llvm::append_range(Graph.Leaves.Items, Entry->first);
      Graph.Leaves.endRecord();
    }
    return {0, false, Entry->second, Class.End - Class.First};
  }

  /// A text too long for one branch becomes a chain of branches with one exit.
  GraphExit addBranch(const TreeExit &Class, StringRef Text, bool EndsKey,
                      std::vector<GraphExit> Exits) {
    for (;;) {
      const StringRef Piece = Text.take_back(v1::max_branch_text);
      const auto [Entry, IsNew] = KnownBranches.try_emplace(
          GraphBranch{Piece.str(), EndsKey, std::move(Exits)}, size32(Graph.Branches));
      if (IsNew)
        Graph.Branches.push_back(Entry->first);
      GraphExit Exit{0, true, Entry->second, Class.End - Class.First};
      if (Piece.size() == Text.size())
        return Exit;
      Text = Text.drop_back(Piece.size());
      Exit.Label = static_cast<uint8_t>(Text.back());
      Text = Text.drop_back();
      EndsKey = false;
      Exits = {Exit};
    }
  }

  ArrayRef<StringRef> Keys;
  std::vector<uint32_t> Shared;
  TreeGraph Graph;
  std::unordered_map<std::u16string, uint32_t> KnownLeaves;
  std::map<GraphBranch, uint32_t> KnownBranches;
};

} // namespace

TreeGraph buildGraph(ArrayRef<StringRef> Keys, uint32_t MaxLength, uint32_t LeafWork) {
  return GraphBuilder(Keys, MaxLength).build(LeafWork);
}

Expected<TreeGraph> graphOf(const DistinctKeys &Distinct, uint32_t LeafWork) {
  if (Distinct.MaxLength + 2 > GreatestMark)
    return failure("a key is longer than " + Twine(GreatestMark - 2) + " bytes");
  // Any search for a long key takes longer, so a longer scan is less of a burden.
  const uint64_t Work =
      squareRoot(uint64_t{LeafWork} * LeafWork * std::clamp(Distinct.meanLength(), 10U, 100U) / 10);
  return buildGraph(Distinct.Sorted, Distinct.MaxLength, static_cast<uint32_t>(Work));
}

void writeBranch(const GraphBranch &Branch, ArrayRef<uint32_t> Distances, bool Ranked,
                 BitWriter &Out) {
  std::vector<uint32_t> Ranks;
  uint32_t Rank = Branch.EndsKey;
  for (const GraphExit &Exit : Branch.Exits)
    Ranks.push_back(std::exchange(Rank, Rank + Exit.KeyCount));
  const uint32_t DistanceBits = widthFor(Distances), RankBits = Ranked ? widthFor(Ranks) : 0;
  Out.write(Branch.Exits.size() - 1, 8);
  Out.write(Branch.Text.size(), 5);
  Out.write(Branch.EndsKey, 1);
  Out.write(DistanceBits, 5);
  Out.write(RankBits, 5);
  for (const char Byte : Branch.Text)
    Out.write(static_cast<uint8_t>(Byte), 8);
  for (const GraphExit &Exit : Branch.Exits)
    Out.write(Exit.Label, 8);
  for (size_t Index = 0; Index < Branch.Exits.size(); ++Index) {
    Out.write(Branch.Exits[Index].ToBranch, 1);
    Out.write(Distances[Index], DistanceBits);
    Out.write(Ranks[Index], RankBits);
  }
  Out.alignToByte();
}

} // namespace espalier
