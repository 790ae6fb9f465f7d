// Packs the tree; tree.h and tree_branch.h have the format.
#include "methods/AttachDecoder.h"
#include "methods/numbered/Numbered.h"
#include "methods/phrases/PhraseCoder.h"
#include "methods/rewritten/Rewritten.h"
#include "methods/tree-classic/ClassicTree.h"
#include "methods/tree/Graph.h"

#include <espalier/tree.h>

namespace espalier {
namespace {

struct TreeLayout : PhraseLayout {
  ESPALIER_FIELDS(max_length, fold, root, has_branches, ranked, last_mark)
};

class NodeWriter {
public:
  NodeWriter(const TreeGraph &Graph, const PhraseCoder &Coder, bool Ranked)
      : Graph(Graph), Coder(Coder), Ranked(Ranked), LeafAt(Graph.Leaves.size(), Unwritten) {}

  /// Returns where the root is.
  uint32_t writeAll() {
    if (!Graph.Root.ToBranch && Graph.Leaves.size())
      writeLeaf(0);
    for (const GraphBranch &Branch : Graph.Branches)
      writeBranch(Branch);
    return BranchAt.empty() ? 0 : BranchAt.back();
  }

  BitWriter Out;
  uint64_t BranchBytes = 0;

private:
  static constexpr uint32_t Unwritten = ~0U;

  uint32_t here() const { return size32(Out.bytes()); }

  uint32_t distanceTo(const GraphExit &Exit) const {
    return here() - (Exit.ToBranch ? BranchAt : LeafAt)[Exit.Target];
  }

  void writeLeaf(uint32_t Leaf) {
    LeafAt[Leaf] = here();
    Coder.write(Leaf, Out);
    Out.alignToByte();
  }

  /// One far exit widens them all, so a short leaf is cheaper to write again than to share.
  void writeLeaves(const GraphBranch &Branch) {
    const uint32_t Start = here();
    std::vector<GraphExit> Earlier;
    uint32_t Farthest = 0, FarthestLeaf = 0;
    for (const GraphExit &Exit : Branch.Exits)
      if (!Exit.ToBranch && LeafAt[Exit.Target] == Unwritten)
        writeLeaf(Exit.Target);
      else if (!Exit.ToBranch && LeafAt[Exit.Target] < Start && !llvm::is_contained(Earlier, Exit))
        Earlier.push_back(Exit);
    BitWriter Copies;
    for (const GraphExit &Exit : Earlier) {
      FarthestLeaf = std::max(FarthestLeaf, distanceTo(Exit));
      Coder.write(Exit.Target, Copies);
      Copies.alignToByte();
    }
    for (const GraphExit &Exit : Branch.Exits)
      Farthest = std::max(Farthest, Exit.ToBranch ? distanceTo(Exit) : here() - Start);
    if (Copies.bitCount() + Branch.Exits.size() * widthFor(Farthest + Copies.bytes().size()) <
        Branch.Exits.size() * widthFor(FarthestLeaf))
      for (const GraphExit &Exit : Earlier)
        writeLeaf(Exit.Target);
  }

  void writeBranch(const GraphBranch &Branch) {
    writeLeaves(Branch);
    std::vector<uint32_t> Distances, Ranks;
    uint32_t Rank = Branch.EndsKey;
    for (const GraphExit &Exit : Branch.Exits) {
      Distances.push_back(distanceTo(Exit));
      Ranks.push_back(std::exchange(Rank, Rank + Exit.KeyCount));
    }
    const uint32_t DistanceBits = widthFor(Distances), RankBits = Ranked ? widthFor(Ranks) : 0;
    BranchAt.push_back(here());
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
    BranchBytes += here() - BranchAt.back();
  }

  const TreeGraph &Graph;
  const PhraseCoder &Coder;
  const bool Ranked;
  std::vector<uint32_t> LeafAt, BranchAt;
};

/// Summed over the keys below a node: the branches passed, and twice the tokens read.
struct Effort {
  uint64_t Branches = 0, Tokens = 0;
};

Effort totalEffort(const TreeGraph &Graph, const PhraseCoder &Coder) {
  std::vector<Effort> Below;
  const auto Through = [&](const GraphExit &Exit) {
    if (Exit.ToBranch)
      return Effort{Below[Exit.Target].Branches + Exit.KeyCount, Below[Exit.Target].Tokens};
    return Effort{0, Exit.KeyCount ? Coder.tokens(Exit.Target).size() * (Exit.KeyCount + 1) : 0};
  };
  for (const GraphBranch &Branch : Graph.Branches) {
    Effort Sum;
    for (const GraphExit &Exit : Branch.Exits)
      Sum = {Sum.Branches + Through(Exit).Branches, Sum.Tokens + Through(Exit).Tokens};
    Below.push_back(Sum);
  }
  return Through(Graph.Root);
}

Expected<Store> encode(const Request &Job, const PhraseOptions &Options, uint32_t LeafWork) {
  const DistinctKeys &Distinct = Job.Distinct;
  if (Distinct.MaxLength + 2 > GreatestMark)
    return failure("a key is longer than " + Twine(GreatestMark - 2) + " bytes");
  // Any search for a long key takes longer, so a longer scan is less of a burden.
  LeafWork = static_cast<uint32_t>(squareRoot(uint64_t{LeafWork} * LeafWork *
                                              std::clamp(Distinct.meanLength(), 10U, 100U) / 10));
  const TreeGraph Graph = buildGraph(Distinct.Sorted, Distinct.MaxLength, LeafWork);
  Packer Out;
  TreeLayout Fields{};
  const PhraseCoder Coder(Graph.Leaves, Options, Out, Fields);
  Fields.max_length = Distinct.MaxLength;
  Fields.fold = Distinct.Fold;
  Fields.has_branches = Graph.Root.ToBranch;
  Fields.ranked = Job.needsRanks();
  Fields.last_mark = Graph.LastMark;
  NodeWriter Nodes(Graph, Coder, Fields.ranked);
  Fields.root = Nodes.writeAll();
  Fields.stream = Out.add("nodes", Nodes.Out);
  // Labels are compared 32 at a time.
  Out.keepReadable(Fields.has_branches ? Out.size() + 32 : 0);

  Store Result;
  Result.KeyOfRank = Job.byteOrder();
  Result.Packed =
      Out.finish("tree", Fields,
                 Fields.fields(Fields.PhraseLayout::fields(Fields.DictionaryFields::fields())));
  const Effort Total = totalEffort(Graph, Coder);
  const uint64_t KeyCount = std::max<size_t>(Distinct.Sorted.size(), 1);
  const uint64_t TokenTime =
      Options.Compact ? 10 + 6 * Coder.pieceCount() / std::max<uint64_t>(Coder.tokenCount(), 1) : 2;
  Result.FindTime = 25 + (27 * Total.Branches + TokenTime * Total.Tokens / 2) / KeyCount;
  Result.GetTime = Result.FindTime + Distinct.meanLength() / 2 + 6 * Total.Branches / KeyCount;
  Result.NextTime = 10 + Distinct.meanLength() / 2 + TokenTime * Coder.tokenCount() / KeyCount;
  Result.StepTime = 10 + 3 * TokenTime * Total.Tokens / 4 / KeyCount;
  Result.NearTime = nearVisits(Distinct) * (40 + TokenTime * Total.Tokens / 4 / KeyCount);
  Result.FindMisses = Options.Compact ? 32 : 8;
  Result.ScratchBytes = 256;
  Result.Measures = {{"branches", static_cast<double>(Graph.Branches.size())},
                     {"branch_bytes", static_cast<double>(Nodes.BranchBytes)},

                     {"leaves", static_cast<double>(Graph.Leaves.size())},
                     {"phrases", static_cast<double>(Fields.piece_count + Fields.rule_count)}};
  if (Job.Explains)
    Result.Learned = {Coder.bestPhrases(), outlineOfGraph(Graph, Distinct.Sorted)};
  attachDecoder<v1::tree>(Result, Fields);
  return Result;
}

Expected<Store> encodeCompact(const Request &Job) {
  return encode(Job, {.PiecePrice = Bit * 40 / 100}, 105);
}

Expected<Store> encodeFlat(const Request &Job) {
  return encode(Job, {.Compact = false, .LongestPiece = 31},
                Job.Goal == OptimizeFor::Size ? 256 : 44);
}

/// Where a small decoder counts for more than any tree, `tree` is the classic one.
Expected<Store> encodeAsClassic(const Request &Job) {
  if (Job.ops().steers())
    return failure("it cannot take a key a byte at a time");
  return encodeClassic(Job);
}

bool suitsAsClassic(const Request &Job) {
  return (Job.Forced == "tree" || Job.Explains) && suitsClassic(Job);
}

template <auto Suits> bool suitsRewritten(const Request &Job) {
  return Suits(Job) && Job.Goal != OptimizeFor::Speed && mayRewrite(Job);
}

bool suitsCompact(const Request &Job) { return Job.Goal == OptimizeFor::Size; }

bool suitsFlat(const Request &Job) {
  if (Job.Goal == OptimizeFor::Size)
    return Job.Distinct.Bytes < 65536;
  if (Job.Goal == OptimizeFor::Speed)
    return Job.ops().Prefix || Job.ops().steers();
  return Job.ops().searches() || !Job.Source.Schema.keepsOrder();
}

} // namespace

Method treeMethod() {
  return {"tree",
          {{"flat", suitsFlat, asAsked<encodeFlat>},
           {"flat, backwards", suitsRewritten<suitsFlat>, backwards<encodeFlat>, true},
           {"flat, inferred", suitsRewritten<suitsFlat>, inferred<encodeFlat>, true},
           {"numbered", suitsNumbered, encodeNumbered, true},
           {"classic", suitsAsClassic, encodeAsClassic, true},
           {"compact, inferred", suitsRewritten<suitsCompact>, inferred<encodeCompact>, true},
           {"compact, backwards", suitsRewritten<suitsCompact>, backwards<encodeCompact>, true},
           {"compact", suitsCompact, asAsked<encodeCompact>}},
          true,
          false,
          {.Steers = true}};
}

} // namespace espalier
