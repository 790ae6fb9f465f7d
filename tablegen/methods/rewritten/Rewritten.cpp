#include "methods/rewritten/Rewritten.h"

#include "methods/AttachDecoder.h"
#include "methods/rewritten/Estimate.h"
#include "methods/rewritten/Operators.h"
#include "support/Strings.h"

namespace espalier {
namespace {

/// The decoder keeps a copy of the key on its stack.
constexpr uint32_t LongestRewritten = 4096;

struct RewrittenLayout : Layout {
  static constexpr uint32_t key_capacity = LongestRewritten + 1; // NOLINT: the decoder's name
  ESPALIER_FIELDS(max_length, fold, kinds, has_classes, separator)
};

/// Returns the calls that it makes of the store under it.
Calls countRewriting(Tally &Code, const Calls &Called, const RewrittenLayout &Fields) {
  static constexpr std::pair<uint32_t, StringRef> Pieces[] = {
      {v1::turn_bytes, "rewritten.turn_bytes"},
      {v1::turn_fields, "rewritten.turn_fields"},
      {v1::test_text, "rewritten.test_text"}};
  const uint64_t Searches = Called.searches() + Called.LongestPrefix;
  // The operators run forwards on a key, and backwards on an entry.
  const uint64_t Directions = Called.searches() + (Called.reads() || Called.Next);
  Code.add("rewritten.find", Searches);
  Code.add("rewritten.read", Called.reads());
  Code.add("rewritten.next", Called.Next != 0);
  Code.add("store.write_in_windows", Called.Write);
  if (Fields.kinds)
    Code.add("rewritten.operators", Directions);
  for (const auto &[Kind, Piece] : Pieces)
    if (Fields.kinds >> Kind & 1)
      Code.add(Piece, Directions);
  if (Fields.fold)
    Code.add("key.fold", Searches);
  return {.Find = Called.searches(),
          .Get = Called.reads(),
          .LongestPrefix = Called.LongestPrefix,
          .Next = Called.Next};
}

std::vector<uint8_t> programOf(ArrayRef<KeyOperator> Nodes) {
  std::vector<uint8_t> Bytes;
  std::vector<size_t> Starts;
  for (const KeyOperator &Node : Nodes) {
    Starts.push_back(Bytes.size());
    Bytes.push_back(Node.Kind);
    if (Node.Kind != v1::turn_bytes)
      Bytes.push_back(static_cast<uint8_t>(Node.Operand));
    Bytes.resize(Bytes.size() + (Node.Kind >= v1::test_text ? 3 : 0));
    if (Node.Kind == v1::test_text)
      Bytes.push_back(static_cast<uint8_t>(Node.Text.size()));
    Bytes.insert(Bytes.end(), Node.Text.begin(), Node.Text.end());
  }
  for (const auto &[Node, Start] : llvm::zip(Nodes, Starts))
    if (Node.Other) {
      Bytes[Start + 2] = static_cast<uint8_t>(Starts[Node.Other]);
      Bytes[Start + 3] = static_cast<uint8_t>(Starts[Node.Other] >> 8);
      Bytes[Start + 4] = static_cast<uint8_t>(
          llvm::find_if(Nodes.drop_front(Node.Other), [](const KeyOperator &Later) {
            return Later.Kind == v1::to_leaf;
          })->Operand);
    }
  return Bytes;
}

/// The operators, and under a single class the tree of the store.
std::vector<OutlineNode> outlineOfOperators(ArrayRef<KeyOperator> Nodes, ArrayRef<StringRef> Stored,
                                            bool HasClasses, ArrayRef<OutlineNode> Below) {
  std::vector<OutlineNode> Outline = outlineOf(size_t{0}, [&](size_t Index, OutlineNode &Node) {
    const KeyOperator &Own = Nodes[Index];
    std::vector<std::pair<std::string, size_t>> Exits;
    Node.KeyCount = Own.KeyCount;
    if (Own.Kind == v1::to_leaf) {
      const auto *First = llvm::partition_point(
          Stored, [&](StringRef Key) { return HasClasses && Key.bytes_begin()[0] < Own.Operand; });
      Node.FirstKey = quoted(First->drop_front(HasClasses));
      Node.LastKey = quoted(First[Own.KeyCount - 1].drop_front(HasClasses));
      return Exits;
    }
    Node.Test = Own.describe();
    Exits.emplace_back(Own.Other ? "yes" : "all", Index + 1);
    if (Own.Other)
      Exits.emplace_back("no", Own.Other);
    return Exits;
  });
  if (HasClasses || Below.empty())
    return Outline;
  const uint32_t Root = size32(Outline) - 1;
  Outline[Root].Test = Below[0].Test;
  for (const OutlineNode &Node : Below.drop_front())
    Outline.emplace_back(Node).Parent += Root;
  return Outline;
}

/// Keys has what is stored for each of the job's.
Expected<Store> encodeRewritten(const Request &Job, ArrayRef<KeyOperator> Nodes,
                                ArrayRef<std::string> Keys, StoreEncoder Encode) {
  RewrittenLayout Fields{};
  Fields.max_length = Job.Distinct.MaxLength;
  Fields.fold = Job.Distinct.Fold;
  const std::optional<char> &Separator = Job.Source.Schema.Separator;
  Fields.separator = Separator ? v1::key_byte(Fields, &*Separator, 0) : 256;
  const bool OnlyTurns = Nodes.size() == 2 && Nodes[0].Kind == v1::turn_bytes;
  for (const KeyOperator &Node : OnlyTurns ? ArrayRef<KeyOperator>() : Nodes) {
    Fields.kinds |= 1U << Node.Kind;
    Fields.has_classes |= Node.Other != 0;
  }

  const Table Reduced{
      {.Ops = {.Contains = true, .Find = Job.needsRanks(), .Each = Job.ops().returnsKeys()}},
      {Keys.begin(), Keys.end()}};
  const DistinctKeys Distinct(Reduced);
  Expected<Store> Under =
      Encode({Reduced, Distinct, Job.Goal, Job.Target, Job.Forced, Job.Explains});
  if (!Under)
    return Under;
  Store Result = std::move(*Under);
  // The store under this one has its keys in byte order.
  for (uint32_t Key = 0; Key < Keys.size(); ++Key)
    Result.KeyOfRank[Distinct.OfEntry[Key]] = Key;
  if (Job.Explains && !Keys.empty())
    Result.Learned.Tree =
        outlineOfOperators(Nodes, Distinct.Sorted, Fields.has_classes, Result.Learned.Tree);

  Packer Out;
  Out.add("operators", OnlyTurns ? std::vector<uint8_t>() : programOf(Nodes));
  Part Packed =
      Out.finish("rewritten", Fields, Fields.fields({{"key_capacity", Fields.max_length + 1}}), 1);
  const PartRef Behind = std::make_shared<Part>(std::move(Result.Packed));
  Packed.Children = {{"store", Behind}};
  Packed.CountCode = [Fields, Behind](Tally &Code, const Calls &Called) {
    Behind->countCode(Code, countRewriting(Code, Called, Fields));
  };
  Result.Packed = std::move(Packed);

  uint64_t Passed = 0;
  for (const KeyOperator &Node : Nodes)
    Passed += Node.Kind == v1::to_leaf ? 0 : Node.KeyCount;
  constexpr uint64_t OperatorTime = 8;
  // A program of operators first copies the key, which takes as long as one of them.
  const uint64_t Passes = Passed + (OnlyTurns ? 0 : Keys.size());
  const uint64_t Time =
      (OperatorTime + Job.Distinct.meanLength() / 2) * Passes / std::max<size_t>(Keys.size(), 1);
  Result.FindTime += Time;
  Result.GetTime += Time;
  Result.NextTime += Time;
  Result.SearchesInOrder = false;
  Result.ScratchBytes += Fields.max_length + 128;
  Result.BufferBytes = 2 * Fields.max_length + 2;
  Result.Measures.push_back(
      {"operators", static_cast<double>(llvm::count_if(
                        Nodes, [](const KeyOperator &Node) { return Node.Kind != v1::to_leaf; }))});
  attachDecoder(Result, v1::rewritten<RewrittenLayout, AnyStore>{{}, Fields, Result.Any});
  return Result;
}

} // namespace

bool mayRewrite(const Request &Job) {
  return !Job.ops().needsByteOrder() && !Job.ops().MatchEnd &&
         Job.Distinct.MaxLength <= LongestRewritten && Job.Distinct.Bytes >= 512;
}

Expected<Store> encodeBackwards(const Request &Job, StoreEncoder Encode) {
  if (Job.Distinct.MaxLength > LongestRewritten)
    return failure("a key is longer than " + Twine(LongestRewritten) + " bytes");
  std::vector<std::string> Keys(Job.Distinct.Sorted.begin(), Job.Distinct.Sorted.end());
  const Cost Forwards = Job.ops().MatchEnd ? 0 : estimateLeaves(Keys);
  const KeyOperator Nodes[] = {{.Kind = v1::turn_bytes, .KeyCount = size32(Keys)},
                               {.KeyCount = size32(Keys)}};
  for (std::string &Key : Keys)
    Nodes[0].apply(Key);
  // Where the estimate cannot tell, the leaves themselves do.
  if (!Job.ops().MatchEnd &&
      estimateLeaves(Keys) > Forwards + (Job.Distinct.Bytes < 1 << 18 ? Forwards / 10 : 0))
    return failure("the keys would take more backwards");
  return encodeRewritten(Job, Nodes, Keys, Encode);
}

Expected<Store> encodeInferred(const Request &Job, StoreEncoder Encode) {
  std::vector<std::string> Keys(Job.Distinct.Sorted.begin(), Job.Distinct.Sorted.end());
  std::vector<uint8_t> Classes;
  const std::vector<KeyOperator> Nodes = inferOperators(Keys, Classes);
  if (Nodes.size() <= (Nodes[0].Kind == v1::turn_bytes ? 2 : 1))
    return failure("no operator saves more than reading backwards does");
  if (llvm::any_of(Nodes, [](const KeyOperator &Node) { return Node.Other; }))
    for (auto [Key, Class] : llvm::zip(Keys, Classes))
      Key.insert(0, 1, static_cast<char>(Class));
  return encodeRewritten(Job, Nodes, Keys, Encode);
}

} // namespace espalier
