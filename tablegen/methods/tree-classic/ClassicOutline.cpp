#include "methods/tree-classic/ClassicTree.h"

#include "support/Strings.h"

namespace espalier {

std::vector<OutlineNode> outlineOfClassic(ArrayRef<ClassicNode> Tree, ArrayRef<StringRef> Keys) {
  struct Span {
    uint32_t Count = 0, Least = ~0U, Greatest = 0;

    void join(const Span &Other) {
      *this = {Count + Other.Count, std::min(Least, Other.Least),
               std::max(Greatest, Other.Greatest)};
    }
  };
  std::vector<Span> Below(Tree.size());
  for (size_t Index = Tree.size(); Index--;) {
    for (const uint32_t Child : Tree[Index].Children)
      Below[Index].join(Below[Child]);
    if (Tree[Index].Kind == ClassicNode::List)
      for (const uint32_t Key : Tree[Index].Keys)
        Below[Index].join({1, Key, Key});
  }
  return outlineOf(uint32_t{0}, [&](uint32_t Index, OutlineNode &Node) {
    const ClassicNode &Inferred = Tree[Index];
    if ((Node.KeyCount = Below[Index].Count) != 0) {
      Node.FirstKey = quoted(Keys[Below[Index].Least]);
      Node.LastKey = quoted(Keys[Below[Index].Greatest]);
    }
    const bool ByLength = Inferred.Kind == ClassicNode::ByLength;
    if (Inferred.Kind != ClassicNode::List)
      Node.Test = ByLength ? "length left"
                           : "byte " + std::to_string(Inferred.Position + 1) + " of the rest";
    std::vector<std::pair<std::string, uint32_t>> Exits;
    for (const auto &[Value, Child] : llvm::zip(Inferred.Values, Inferred.Children))
      Exits.emplace_back(ByLength ? "up to " + std::to_string(Value)
                         : Value == ClassicNode::OtherCharacters
                             ? "other"
                             : quoted(std::string(1, static_cast<char>(Value))),
                         Child);
    return Exits;
  });
}

} // namespace espalier
