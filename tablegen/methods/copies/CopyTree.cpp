#include "methods/AttachDecoder.h"
#include "methods/copies/Copies.h"
#include "methods/copies/CopyCoder.h"
#include "methods/tree/Graph.h"

#include <espalier/copy_tree.h>

namespace espalier {
namespace {

struct CopyTreeLayout : CellsLayout {
  ESPALIER_FIELDS(fold, nodes, root, leaf_bits, ranked)

  void countCode(Tally &Code, const Calls &Called) const {
    if (!Called.searches() && !Called.reads())
      return;
    countCells(Code);
    Code.add("copy_tree.scan", Called.searches() && Called.reads());
    Code.add("copy_tree.find", Called.searches());
    Code.add("copy_tree.read", Called.reads());
    Code.add("store.call", Called.Get);
    Code.add("store.write_in_windows", Called.Write);
    if (fold)
      Code.add("key.fold", 2 * uint64_t{Called.searches()});
  }
};

} // namespace

Expected<Store> encodeCopyTree(const Request &Job) {
  const DistinctKeys &Distinct = Job.Distinct;
  constexpr uint32_t LeafWork = 132;
  TreeGraph Graph;
  if (Error Problem = graphOf(Distinct, LeafWork).moveInto(Graph))
    return Problem;
  if (!Graph.Root.ToBranch)
    return failure("its keys are too few for a tree");

  CopyOptions Options{.Phrases = {.PiecePrice = Bit / 32},
                      .ClosingMark = Graph.LastMark,
                      .FarDepth = DeepestCopies,
                      .TimePrice = Bit / 170};
  SymbolText Leaves;
  std::vector<uint32_t> FirstLeaves;
  for (const GraphBranch &Branch : Graph.Branches) {
    FirstLeaves.push_back(Leaves.size());
    for (const GraphExit &Exit : Branch.Exits)
      if (!Exit.ToBranch) {
        if (Graph.Leaves[Exit.Target].size() > LongestCopiedRecord)
          return failure("its keys are too long");
        llvm::append_range(Leaves.Items, Graph.Leaves[Exit.Target]);
        Leaves.endRecord();
        Options.Reads.push_back((Exit.KeyCount + 1) / 2);
      }
  }
  if (Leaves.Items.size() > MostCopiedSymbols)
    return failure("it is for up to 32 MiB of text");
  Packer Out;
  CopyTreeLayout Fields{};
  CopiedText Copied = packWithCopies(Leaves, Options, Out, Fields);
  Fields.fold = Distinct.Fold;
  Fields.ranked = Job.needsRanks() || Job.ops().returnsKeys() || Job.ops().Neighbours;
  Fields.leaf_bits = roundedWidth(widthFor(FirstLeaves), 7);

  BitWriter Nodes;
  std::vector<uint32_t> BranchAt;
  std::vector<uint64_t> Passes;
  for (const auto &[Branch, FirstLeaf] : llvm::zip(Graph.Branches, FirstLeaves)) {
    Nodes.write(FirstLeaf, Fields.leaf_bits);
    std::vector<uint32_t> Distances;
    uint32_t Leaf = 0;
    uint64_t Passed = 0;
    for (const GraphExit &Exit : Branch.Exits) {
      Distances.push_back(Exit.ToBranch ? size32(Nodes.bytes()) - BranchAt[Exit.Target] : Leaf++);
      Passed += Exit.KeyCount + (Exit.ToBranch ? Passes[Exit.Target] : 0);
    }
    Passes.push_back(Passed);
    BranchAt.push_back(size32(Nodes.bytes()));
    writeBranch(Branch, Distances, Fields.ranked, Nodes);
  }
  Fields.root = BranchAt[Graph.Root.Target];
  Fields.nodes = Out.add("nodes", Nodes);
  // Labels are compared 32 at a time.
  Out.keepReadable(Out.size() + 32);

  Store Result;
  Result.KeyOfRank = Job.byteOrder();
  Result.Packed = Out.finish("copy_tree", Fields, Fields.fields(Fields.allFields()));
  constexpr uint64_t CallTime = 25, BranchTime = 27;
  const uint64_t KeyCount = Distinct.Sorted.size();
  Result.FindTime =
      CallTime + FarTime + (BranchTime * Passes[Graph.Root.Target] + Copied.Time) / KeyCount;
  Result.GetTime = Result.FindTime + Distinct.meanLength() / 2;
  Result.FindMisses = 32;
  Result.ScratchBytes = Copied.StackBytes + 256;
  Result.Measures = {{"branches", static_cast<double>(Graph.Branches.size())},
                     {"leaves", static_cast<double>(Leaves.size())},
                     {"phrases", static_cast<double>(Fields.token_count)},
                     {"copies", static_cast<double>(Copied.Copies)}};
  if (Job.Explains)
    Result.Learned = {std::move(Copied.BestPhrases), outlineOfGraph(Graph, Distinct.Sorted)};
  attachDecoder<v1::copy_tree>(Result, Fields);
  return Result;
}

} // namespace espalier
