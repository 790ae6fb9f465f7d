#include "report/Report.h"
#include "report/Wording.h"
#include "support/Strings.h"

namespace espalier {

/// Graphviz reads both backslashes and entities in a label.
static std::string dotText(StringRef Text) {
  std::string Out;
  for (const char Letter : Text)
    Out += Letter == '&'                     ? "&amp;"
           : Letter == '"' || Letter == '\\' ? std::string{'\\', Letter}
                                             : std::string{Letter};
  return Out;
}

static void drawTree(raw_ostream &Out, ArrayRef<OutlineNode> Tree, StringRef Title, size_t First) {
  // More than this makes a picture that nobody can read. The last branch keeps all its exits.
  constexpr size_t MostNodes = 200;
  size_t Count = std::min(Tree.size(), MostNodes);
  while (Count < Tree.size() && Tree[Count].Parent == Tree[Count - 1].Parent)
    ++Count;
  std::vector<bool> IsOpen(Count);
  for (const OutlineNode &Node : Tree.slice(1, Count - 1))
    IsOpen[Node.Parent] = true;
  for (size_t Index = 0; Index < Count; ++Index) {
    const OutlineNode &Node = Tree[Index];
    Out << "  n" << First + Index << " [label=\"" << (Index ? "" : dotText(Title) + "\\n")
        << counted(Node.KeyCount, "key", "keys") << "\\n"
        << dotText(IsOpen[Index] ? Node.Test : keyRangeOf(Node)) << '"'
        << (IsOpen[Index]       ? ", style=rounded"
            : Node.Test.empty() ? ""
                                : ", style=\"rounded,dashed\"")
        << "];\n";
    if (Index)
      Out << "  n" << First + Node.Parent << " -> n" << First + Index << " [label=\""
          << dotText(Node.Exit) << "\"];\n";
  }
}

Expected<std::string> dotReport(UserTables Tables) {
  std::string Graph;
  llvm::raw_string_ostream Out(Graph);
  size_t Drawn = 0;
  for (const auto &Whole : Tables)
    for (const PlannedTable &Planned : Whole->parts())
      if (const Candidate *From = methodWith(&Insight::Tree, Planned.Planned)) {
        drawTree(Out, From->Result->Learned.Tree,
                 Planned.Source->Schema.Name + ": " + From->title(), Drawn);
        Drawn += From->Result->Learned.Tree.size();
      }
  if (!Drawn)
    return failure(
        "no method inferred a tree for this table, so there is nothing to draw; drop --dot");
  return "digraph espalier {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n"
         "  edge [fontname=monospace];\n" +
         Graph + "}\n";
}

} // namespace espalier
