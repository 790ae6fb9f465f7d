#include "methods/tree/Graph.h"

#include "support/Strings.h"

namespace espalier {

std::vector<OutlineNode> outlineOfGraph(const TreeGraph &Graph, ArrayRef<StringRef> Keys) {
  struct Place {
    GraphExit Exit;
    uint32_t FirstKey = 0;
    size_t Depth = 0;
  };
  return outlineOf(Place{Graph.Root}, [&](const Place &At, OutlineNode &Node) {
    std::vector<std::pair<std::string, Place>> Exits;
    if ((Node.KeyCount = At.Exit.KeyCount) == 0)
      return Exits;
    Node.FirstKey = quoted(Keys[At.FirstKey]);
    Node.LastKey = quoted(Keys[At.FirstKey + Node.KeyCount - 1]);
    if (!At.Exit.ToBranch)
      return Exits;
    const GraphBranch &Branch = Graph.Branches[At.Exit.Target];
    const size_t Depth = At.Depth + Branch.Text.size() + 1;
    Node.Test = (Branch.Text.empty() ? "" : quoted(Branch.Text) + ", then ") + "byte " +
                std::to_string(Depth);
    uint32_t First = At.FirstKey;
    if (Branch.EndsKey)
      Exits.push_back({"end", {{.KeyCount = 1}, First++, Depth}});
    for (const GraphExit &Exit : Branch.Exits) {
      const StringRef Low = Keys[First].substr(Depth - 1, 1),
                      High = Keys[First + Exit.KeyCount - 1].substr(Depth - 1, 1);
      Exits.push_back(
          {quoted(Low) + (Low == High ? "" : " to " + quoted(High)), {Exit, First, Depth}});
      First += Exit.KeyCount;
    }
    return Exits;
  });
}

} // namespace espalier
