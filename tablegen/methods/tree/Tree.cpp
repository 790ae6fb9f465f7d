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

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Searches = Called.searches() + Called.LongestPrefix;
    const bool Reads = Called.reads();
    const bool Enumerates = Called.Next != 0;
    const bool Steps = Called.Walker != 0;
    Code.add("tree.search", Searches);
    Code.add("tree.read", Reads);
    Code.add("tree.next", Enumerates);
    Code.add("tree.step", Steps);
    Code.add("tree.scan", Called.Near);
    Code.add("store.call", Called.Get);
    Code.add("store.write_in_windows", Called.Write);
    if (has_branches) {
      Code.add("tree.search_branches", Searches);
      Code.add("tree.search_ranks", Called.Find && ranked);
      Code.add("tree.read_branches", Reads);
      Code.add("tree.next_branches", Enumerates);
      Code.add("tree.seek_branches", Called.Seek);
      Code.add("tree.step_branches", Steps);
      Code.add("tree.scan_branches", Called.Near);
    }
    if (state_count) {
      Code.add("tree.start_coded", Searches + Reads + Enumerates + Called.Seek + Called.Near);
      Code.add("tree.step_coded", Steps);
    }
    // A key is folded for the leaves, and again for the branches.
    if (fold)
      Code.add("key.fold", (Searches + Called.Seek) * (has_branches ? 2 : 1));
    if (hasLongPieces())
      Code.add("phrase.long_piece", Reads + Enumerates);
    countPhraseReads(Code, Searches + Reads + Enumerates + Steps + Called.Near);
  }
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
    std::vector<uint32_t> Distances;
    for (const GraphExit &Exit : Branch.Exits)
      Distances.push_back(distanceTo(Exit));
    BranchAt.push_back(here());
    espalier::writeBranch(Branch, Distances, Ranked, Out);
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
    return Effort{
        0, Exit.KeyCount ? Coder.tokens(Exit.Target).size() * (uint64_t{Exit.KeyCount} + 1) : 0};
  };
  for (const GraphBranch &Branch : Graph.Branches) {
    Effort Sum;
    for (const GraphExit &Exit : Branch.Exits)
      Sum = {Sum.Branches + Through(Exit).Branches, Sum.Tokens + Through(Exit).Tokens};
    Below.push_back(Sum);
  }
  return Through(Graph.Root);
}

void modelTreeTimes(Store &Result, const Effort &Total, const PhraseCoder &Coder, bool IsCompact,
                    const DistinctKeys &Distinct) {
  constexpr uint64_t FindCallTime = 25, NextCallTime = 10, StepCallTime = 10, NearVisitTime = 45;
  constexpr uint64_t BranchTime = 27, BranchByRankTime = 6;
  constexpr uint64_t FlatTokenTime = 2, CodedTokenTime = 10, PieceTime = 6;
  const uint64_t KeyCount = std::max<size_t>(Distinct.Sorted.size(), 1);
  const uint64_t CopyTime = Distinct.meanLength() / 2;
  const uint64_t TokenTime = IsCompact
                                 ? CodedTokenTime + PieceTime * Coder.pieceCount() /
                                                        std::max<uint64_t>(Coder.tokenCount(), 1)
                                 : FlatTokenTime;
  // Twice what the scans of all keys' leaves take.
  const uint64_t Scans = TokenTime * Total.Tokens;
  Result.FindTime = FindCallTime + (BranchTime * Total.Branches + Scans / 2) / KeyCount;
  Result.GetTime = Result.FindTime + CopyTime + BranchByRankTime * Total.Branches / KeyCount;
  Result.NextTime = NextCallTime + CopyTime + TokenTime * Coder.tokenCount() / KeyCount;
  Result.StepTime = StepCallTime + 3 * Scans / 4 / KeyCount;
  Result.NearTime = nearVisits(Distinct) * (NearVisitTime + Scans / 6 / KeyCount);
  Result.FindMisses = IsCompact ? 32 : 8;
}

Expected<Store> encode(const Request &Job, const PhraseOptions &Options, uint32_t LeafWork) {
  const DistinctKeys &Distinct = Job.Distinct;
  TreeGraph Graph;
  if (Error Problem = graphOf(Distinct, LeafWork).moveInto(Graph))
    return Problem;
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
  modelTreeTimes(Result, totalEffort(Graph, Coder), Coder, Options.Compact, Distinct);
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
  if (Job.ops().needsByteSteps())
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
    return Job.ops().Prefix || Job.ops().needsByteSteps();
  return Job.ops().searches() || !Job.Source.Schema.keepsOrder();
}

} // namespace

Method treeMethod() {
  const auto Special = [](StringRef Name, auto Suits, StoreEncoder Encode) {
    return Form{.Name = Name, .Suits = Suits, .Encode = Encode, .IsSpecial = true};
  };
  return {
      .Name = "tree",
      .Forms = {{.Name = "flat", .Suits = suitsFlat, .Encode = asAsked<encodeFlat>},
                Special("flat, backwards", suitsRewritten<suitsFlat>, backwards<encodeFlat>),
                Special("flat, inferred", suitsRewritten<suitsFlat>, inferred<encodeFlat>),
                Special("numbered", suitsNumbered, encodeNumbered),
                Special("classic", suitsAsClassic, encodeAsClassic),
                Special("compact, inferred", suitsRewritten<suitsCompact>, inferred<encodeCompact>),
                Special("compact, backwards", suitsRewritten<suitsCompact>,
                        backwards<encodeCompact>),
                {.Name = "compact", .Suits = suitsCompact, .Encode = asAsked<encodeCompact>}},
      .IsForSearching = true,
      .Can = {.TakesByteSteps = true}};
}

} // namespace espalier
