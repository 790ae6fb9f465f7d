#include "methods/tree/Inference.h"

namespace espalier {
namespace {

constexpr Cost ExitBits = 36 * Bit, BranchBits = 24 * Bit;
/// The work of passing a key, beside its bytes.
constexpr Cost KeyWork = 1;

class Inference {
public:
  Inference(ArrayRef<StringRef> Keys, ArrayRef<uint32_t> Shared, uint32_t LeafWork)
      : Keys(Keys), Shared(Shared), WorkBefore(1) {
    for (size_t Key = 0; Key < Keys.size(); ++Key)
      WorkBefore.push_back(WorkBefore.back() + KeyWork + static_cast<Cost>(Keys[Key].size()) -
                           Shared[Key]);
    MeanWork = WorkBefore.back() * 16 / std::ssize(Keys);
    LeafKeys = std::max<Cost>(Cost{LeafWork} * 16 / MeanWork, 3);
  }

  InferredTree run() {
    // The classes that are still open, each inside the one before, and their finished children.
    struct OpenClass {
      uint32_t Depth;
      size_t FirstChild;
    };
    std::vector<OpenClass> Open;
    std::vector<Class> Children;
    for (uint32_t Key = 0; Key < Keys.size(); ++Key) {
      Children.push_back({{Key, Key + 1}, Never});
      const bool IsLast = Key + 1 == Keys.size();
      for (; !Open.empty() && (IsLast || Open.back().Depth > Shared[Key + 1]); Open.pop_back()) {
        const Class Closed =
            close(Open.back().Depth, ArrayRef<Class>(Children).drop_front(Open.back().FirstChild));
        Children.resize(Open.back().FirstChild);
        Children.push_back(Closed);
      }
      if (!IsLast && (Open.empty() || Open.back().Depth < Shared[Key + 1]))
        Open.push_back({Shared[Key + 1], Children.size() - 1});
    }
    Tree.Root = Children[0].Keys;
    if (scanCost(0, size32(Keys)) <= Children[0].AsBranch)
      Tree.Root.Branch = TreeExit::ToLeaf;
    return std::move(Tree);
  }

private:
  static constexpr Cost Never = INT64_MAX / 4;

  struct Class {
    TreeExit Keys;
    Cost AsBranch = Never;
  };

  /// For all its keys together. A leaf of LeafKeys costs twice an exit, so halving it breaks even.
  Cost scanCost(uint32_t First, uint32_t End) const {
    if (End - First > 16 * LeafKeys)
      return Never;
    const Cost Work = (WorkBefore[End] - WorkBefore[First]) * (End - First - 1);
    return std::min<Cost>(Work * 256 / MeanWork, INT32_MAX) * ExitBits / (8 * LeafKeys * LeafKeys);
  }

  /// Finds the best operator for a class: neighbouring children may share one leaf.
  Class close(uint32_t Depth, ArrayRef<Class> Children) {
    const TreeExit All{Children.front().Keys.First, Children.back().Keys.End,
                       size32(Tree.Branches)};
    // Passing a branch takes about as long as scanning three keys.
    const Cost Passing = ExitBits * 12 * (All.End - All.First) / (LeafKeys * LeafKeys);
    if (scanCost(All.First, All.End) <= BranchBits + ExitBits + Passing)
      return {{All.First, All.End}, Never};
    TreeBranch Branch{Depth, Keys[All.First].size() == Depth, {}};
    Children = Children.drop_front(Branch.EndsKey);

    struct Choice {
      Cost Total;
      size_t Start;
      uint32_t Branch;
    };
    std::vector<Choice> Best = {{BranchBits + Passing, 0, TreeExit::ToLeaf}};
    for (size_t End = 1; End <= Children.size(); ++End) {
      const Class &Last = Children[End - 1];
      Choice Next{Best.back().Total + Last.AsBranch, End - 1, Last.Keys.Branch};
      for (size_t Start = End; Start--;) {
        const Cost Scan = scanCost(Children[Start].Keys.First, Last.Keys.End);
        if (Scan == Never)
          break;
        if (Best[Start].Total + Scan <= Next.Total)
          Next = {Best[Start].Total + Scan, Start, TreeExit::ToLeaf};
      }
      Next.Total += ExitBits;
      Best.push_back(Next);
    }
    for (size_t End = Children.size(); End; End = Best[End].Start)
      Branch.Exits.push_back(
          {Children[Best[End].Start].Keys.First, Children[End - 1].Keys.End, Best[End].Branch});
    std::reverse(Branch.Exits.begin(), Branch.Exits.end());
    Tree.Branches.push_back(std::move(Branch));
    return {All, Best.back().Total};
  }

  ArrayRef<StringRef> Keys;
  ArrayRef<uint32_t> Shared;
  Cost LeafKeys = 0;
  /// The work of decoding all keys before each one.
  std::vector<Cost> WorkBefore;
  Cost MeanWork = 0;
  InferredTree Tree;
};

} // namespace

InferredTree inferTree(ArrayRef<StringRef> Keys, ArrayRef<uint32_t> Shared, uint32_t LeafWork) {
  return Keys.empty() ? InferredTree() : Inference(Keys, Shared, LeafWork).run();
}

} // namespace espalier
