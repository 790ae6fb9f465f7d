// Packs the classic tree in its polynomial coding; tree_classic.h has the format.
#include "methods/AttachDecoder.h"
#include "methods/tree-classic/ClassicTree.h"
#include "support/Histogram.h"

#include <espalier/tree_classic.h>

#include <array>
#include <cmath>

namespace espalier {
namespace {

/// The decoder keeps a copy of the key on its stack.
constexpr uint32_t LongestKey = 1024;
/// A subtree with more cells than this is jumped over instead of read.
constexpr uint64_t MostCellsToRead = 1024;

struct TreeClassicLayout : Layout {
  static constexpr uint32_t key_capacity = LongestKey + 1; // NOLINT: the decoder's name
  ESPALIER_FIELDS(max_length, fold, cells, character_radix, count_radix, has_jumps, jump_radix)

  void countCode(Tally &Code, const Calls &Called) const {
    Code.add("tree_classic.nodes");
    Code.add("tree_classic.find", Called.searches());
    Code.add("tree_classic.read", Called.reads());
    if (has_jumps)
      Code.add("tree_classic.jumps", Called.searches() + Called.reads());
    if (fold)
      Code.add("key.fold", Called.searches());
    Code.add("store.call", Called.Get);
    Code.add("store.write_in_windows", Called.Write);
  }
};

class NodeCellWriter {
public:
  void put(uint64_t Value, uint64_t Radix) {
    if (Room < Radix) {
      Words.push_back(0);
      Weight = 1;
      Room = ~uint64_t{0};
    }
    if (Value)
      Words.back() += Value * Weight;
    Weight *= Radix;
    Room /= Radix;
  }
  void endWord() { Room = 0; }

  std::vector<uint64_t> Words;

private:
  uint64_t Weight = 0, Room = 0;
};

class ClassicPacker {
public:
  ClassicPacker(ArrayRef<ClassicNode> Tree, ArrayRef<uint8_t> Alphabet, TreeClassicLayout &Fields)
      : Tree(Tree), Fields(Fields), Cells(Tree.size()), Keys(Tree.size()), Words(Tree.size()) {
    for (uint32_t Index = 0; Index < Alphabet.size(); ++Index)
      Codes[Alphabet[Index]] = Index + 1;
    Fields.character_radix = size32(Alphabet) + 1;
    for (size_t Index = Tree.size(); Index--;) {
      const ClassicNode &Node = Tree[Index];
      Fields.count_radix = std::max(Fields.count_radix, size32(Node.Keys) + 1);
      Keys[Index] = size32(Node.Keys);
      Cells[Index] = 3 + Node.Values.size() + Node.Keys.size() * Node.Width;
      for (const uint32_t Child : Node.Children) {
        Keys[Index] += Keys[Child];
        Cells[Index] += Cells[Child];
      }
    }
    Fields.has_jumps = jumps(0);
    // No subtree takes more words than it has cells.
    Fields.jump_radix = static_cast<uint32_t>(std::max<uint64_t>(Cells[0], Keys[0]) + 1);
  }

  std::vector<uint64_t> pack(std::vector<uint32_t> &KeyOfRank) {
    // How cells fall into words depends only on their radices, so a first pass finds the jumps.
    write(KeyOfRank);
    return write(KeyOfRank);
  }

  /// The cells read by a search for the average key.
  uint64_t meanCellsRead() const {
    uint64_t Total = 0;
    for (size_t Index = 0; Index < Tree.size(); ++Index) {
      const bool Scanned = Tree[Index].Kind == ClassicNode::List;
      Total += Keys[Index] * (Scanned ? Cells[Index] / 2 : 10);
      uint64_t Before = 0;
      for (const uint32_t Child : Tree[Index].Children) {
        Total += jumps(Index) ? 0 : Keys[Child] * Before;
        Before += Cells[Child];
      }
    }
    return Total / std::max(Keys[0], 1U);
  }

private:
  bool jumps(size_t Index) const {
    return Tree[Index].Kind != ClassicNode::List && Cells[Index] > MostCellsToRead;
  }

  std::vector<uint64_t> write(std::vector<uint32_t> &KeyOfRank) {
    NodeCellWriter Out;
    KeyOfRank.clear();
    struct Visit {
      uint32_t Node;
      enum { Enter, EnterByJump, Leave } Step;
    };
    std::vector<Visit> Stack = {{0, Visit::Enter}};
    std::vector<uint32_t> FirstWords;
    while (!Stack.empty()) {
      const Visit Task = Stack.back();
      Stack.pop_back();
      if (Task.Step == Visit::Leave) {
        Out.endWord();
        Words[Task.Node] = size32(Out.Words) - FirstWords.back();
        FirstWords.pop_back();
        continue;
      }
      if (Task.Step == Visit::EnterByJump) {
        Stack.push_back({Task.Node, Visit::Leave});
        FirstWords.push_back(size32(Out.Words));
      }
      writeNode(Task.Node, Out);
      llvm::append_range(KeyOfRank, Tree[Task.Node].Keys);
      for (const uint32_t Child : llvm::reverse(Tree[Task.Node].Children))
        Stack.push_back({Child, jumps(Task.Node) ? Visit::EnterByJump : Visit::Enter});
    }
    return std::move(Out.Words);
  }

  void writeNode(size_t Index, NodeCellWriter &Out) const {
    const ClassicNode &Node = Tree[Index];
    const uint32_t LengthRadix = Fields.max_length + 1;
    Out.put(Node.Kind, 3);
    if (Node.Kind == ClassicNode::List) {
      Out.put(Node.Width, LengthRadix);
      Out.put(Node.Rows.size(), Fields.count_radix);
      for (const std::string &Row : Node.Rows)
        for (size_t At = 0; At < Node.Width; ++At)
          Out.put(At < Row.size() ? Codes[static_cast<uint8_t>(Row[At])] : 0,
                  Fields.character_radix);
      return;
    }
    const bool ByCharacter = Node.Kind == ClassicNode::ByCharacter;
    Out.put(Node.Values.size() - 1, ClassicNode::MaxExits);
    if (ByCharacter)
      Out.put(Node.Position, LengthRadix);
    for (const uint32_t Value : Node.Values)
      Out.put(ByCharacter ? Codes[Value] : Value,
              ByCharacter ? Fields.character_radix : LengthRadix);
    if (Fields.has_jumps)
      Out.put(jumps(Index), 2);
    if (!jumps(Index))
      return;
    for (const uint32_t Child : ArrayRef<uint32_t>(Node.Children).drop_back()) {
      Out.put(Words[Child], Fields.jump_radix);
      Out.put(Keys[Child], Fields.jump_radix);
    }
    Out.endWord();
  }

  ArrayRef<ClassicNode> Tree;
  TreeClassicLayout &Fields;
  std::array<uint32_t, ClassicNode::OtherCharacters + 1> Codes{};
  /// For each subtree.
  std::vector<uint64_t> Cells;
  std::vector<uint32_t> Keys, Words;
};

} // namespace

Expected<Store> encodeClassic(const Request &Job) {
  const DistinctKeys &Distinct = Job.Distinct;
  if (Distinct.MaxLength > LongestKey)
    return failure("a key is longer than " + Twine(LongestKey) + " bytes");
  const std::vector<ClassicNode> Tree = inferClassicTree(Distinct.Sorted);
  const std::vector<uint8_t> Alphabet = Histogram(Distinct.Sorted).alphabet();
  TreeClassicLayout Fields{};
  Fields.max_length = Distinct.MaxLength;
  Fields.fold = Distinct.Fold;

  Store Result;
  ClassicPacker Packing(Tree, Alphabet, Fields);
  BitWriter Cells;
  for (const uint64_t Word : Packing.pack(Result.KeyOfRank))
    Cells.write(Word, 64);
  Packer Out;
  Out.add("alphabet", Alphabet);
  Fields.cells = Out.add("cells", Cells);
  Result.Packed =
      Out.finish("tree_classic", Fields, Fields.fields({{"key_capacity", Distinct.MaxLength + 1}}));
  constexpr uint64_t CallTime = 20, CellTime = 6;
  Result.FindTime = CallTime + CellTime * Packing.meanCellsRead();
  Result.GetTime = Result.FindTime * 3 / 2;
  Result.SearchesInOrder = false;
  Result.ScratchBytes = Distinct.MaxLength + 768;

  const double RowBits = static_cast<double>(Distinct.Sorted.size()) * Distinct.MaxLength *
                         std::log2(Fields.character_radix);
  const double Gain = RowBits > 0 ? 1 - static_cast<double>(Cells.bitCount()) / RowBits : 0;
  Result.Measures = {{"gain_percent", 100 * Gain}, {"mean_accesses", meanAccesses(Tree)}};
  if (Job.Explains)
    Result.Learned.Tree = outlineOfClassic(Tree, Distinct.Sorted);
  attachDecoder<v1::tree_classic>(Result, Fields);
  return Result;
}

bool suitsClassic(const Request &Job) {
  // On more text than this, phrases always make up for their decoder.
  return Job.Goal == OptimizeFor::Size && Job.Distinct.Bytes < 262144;
}

Method treeClassicMethod() {
  return {.Name = "tree-classic",
          .Forms = {{.Suits = suitsClassic, .Encode = encodeClassic}},
          .IsForSearching = true};
}

} // namespace espalier
