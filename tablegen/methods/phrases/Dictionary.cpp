#include "methods/phrases/Dictionary.h"

#include "methods/plain/Pool.h"

#include <espalier/api.h>

#include <map>
#include <numeric>

namespace espalier {
namespace {

/// The grammar with every rule cut into pairs. Its first nodes are the grammar's own tokens.
class PairGrammar {
public:
  explicit PairGrammar(const Grammar &Learned) : Nodes(Learned.Phrases.size()) {
    std::vector<Token> Order(Nodes.size());
    std::iota(Order.begin(), Order.end(), 0);
    llvm::stable_sort(Order, [&](Token A, Token B) {
      return Learned.Phrases[A].size() < Learned.Phrases[B].size();
    });
    for (const Token Phrase : Order) {
      const ArrayRef<Token> Parts = Learned.Parts[Phrase];
      if (Parts.empty())
        continue;
      Token Rest = Parts.back();
      for (const Token Part : llvm::reverse(Parts.drop_front().drop_back()))
        Rest = share(join(Part, Rest));
      const Node Whole = join(Parts.front(), Rest);
      Nodes[Phrase] = Whole;
      Known.try_emplace({Whole.First, Whole.Second}, Phrase);
    }
  }

  struct Node {
    Token First = NoToken, Second = NoToken;
    /// The most second halves that wait while this is expanded.
    uint32_t Depth = 0, Pieces = 1;

    bool isRule() const { return First != NoToken; }
  };
  std::vector<Node> Nodes;

private:
  /// Rotates (a b) c into a (b c) where the decoder's stack would be too short.
  Node join(Token First, Token Second) {
    std::vector<Token> Sequence = {First};
    while (!Sequence.empty()) {
      const Token Last = Sequence.back();
      Sequence.pop_back();
      const Node Own = Nodes[Last], Rest = Nodes[Second];
      if (Own.Depth >= v1::phrase_position::max_depth) {
        Sequence.insert(Sequence.end(), {Own.First, Own.Second});
        continue;
      }
      const Node Joined{Last, Second, std::max(Own.Depth + 1, Rest.Depth), Own.Pieces + Rest.Pieces};
      if (Sequence.empty())
        return Joined;
      Second = share(Joined);
    }
    llvm_unreachable("the first part always ends the loop");
  }

  Token share(const Node &Pair) {
    const auto [Entry, IsNew] = Known.try_emplace({Pair.First, Pair.Second}, size32(Nodes));
    if (IsNew)
      Nodes.push_back(Pair);
    return Entry->second;
  }

  std::map<std::pair<Token, Token>, Token> Known;
};

std::vector<Token> neededNodes(const PairGrammar &Pairs, ArrayRef<uint32_t> Counts) {
  std::vector<bool> Seen(Pairs.Nodes.size());
  std::vector<Token> Needed;
  const auto Need = [&](Token Node) {
    if (Node != NoToken && !Seen[Node]) {
      Seen[Node] = true;
      Needed.push_back(Node);
    }
  };
  for (Token Phrase = 0; Phrase < Counts.size(); ++Phrase)
    if (Counts[Phrase])
      Need(Phrase);
  for (size_t Done = 0; Done < Needed.size();) {
    const PairGrammar::Node &Node = Pairs.Nodes[Needed[Done++]];
    Need(Node.First);
    Need(Node.Second);
  }
  return Needed;
}

void packPieces(Packer &Out, const Grammar &Learned, ArrayRef<Token> Pieces,
                const PhraseOptions &Options, DictionaryFields &Fields) {
  std::vector<std::string> Texts;
  std::vector<uint32_t> Lengths, Marks;
  for (const Token Piece : Pieces) {
    const Symbols Bytes = withoutMark(Learned.Phrases[Piece]);
    Texts.emplace_back(Bytes.begin(), Bytes.end());
    Lengths.push_back(size32(Bytes));
    Marks.push_back(Options.KeepsMarks ? markOf(Learned.Phrases[Piece].back()) : 0);
  }
  const Pool Shared = buildPool(std::vector<StringRef>(Texts.begin(), Texts.end()));
  Out.add("pool", Shared.Text);
  Fields.piece_length_bits = widthFor(Lengths);
  Fields.mark_bits = widthFor(Marks);
  Fields.piece_offset_bits = widthFor(Shared.Offsets);
  Fields.piece_block = std::max(8U, 1U << Fields.piece_length_bits);
  if (!Options.Compact) {
    const uint32_t Width = Fields.piece_length_bits + Fields.mark_bits + Fields.piece_offset_bits;
    Fields.piece_offset_bits += roundedWidth(Width, TUNE(SLACK, 3)) - Width;
  }
  Out.keepReadable(Shared.Text.size() + Fields.piece_block);
  BitWriter Records;
  for (size_t Index = 0; Index < Pieces.size(); ++Index) {
    Records.write(Lengths[Index], Fields.piece_length_bits);
    Records.write(Marks[Index], Fields.mark_bits);
    Records.write(Shared.Offsets[Index], Fields.piece_offset_bits);
  }
  Fields.pieces = Out.add("pieces", Records);
}

} // namespace

PackedDictionary packDictionary(Packer &Out, const Grammar &Learned, ArrayRef<uint32_t> BinOfToken,
                                const PhraseOptions &Options) {
  const PairGrammar Pairs(Learned);
  const std::vector<uint32_t> Counts = countTokens(Learned.Text, Pairs.Nodes.size());
  std::vector<Token> Order = neededNodes(Pairs, Counts);
  const auto Place = [&](Token Node) {
    return std::tuple(Pairs.Nodes[Node].isRule(),
                      Node < BinOfToken.size() ? BinOfToken[Node] : Bins::None, ~Counts[Node], Node);
  };
  llvm::sort(Order, [&](Token A, Token B) { return Place(A) < Place(B); });

  PackedDictionary Result;
  DictionaryFields &Fields = Result.Fields;
  Result.Numbers.resize(Pairs.Nodes.size());
  for (uint32_t Number = 0; Number < Order.size(); ++Number) {
    Result.Numbers[Order[Number]] = Number;
    ++(Pairs.Nodes[Order[Number]].isRule() ? Fields.rule_count : Fields.piece_count);
  }
  for (const PairGrammar::Node &Node : Pairs.Nodes)
    Result.PieceCounts.push_back(Node.Pieces);
  Fields.token_bits = Order.empty() ? 0 : widthFor(Order.size() - 1);

  packPieces(Out, Learned, ArrayRef<Token>(Order).take_front(Fields.piece_count), Options, Fields);
  BitWriter Rules;
  for (const Token Rule : llvm::drop_begin(Order, Fields.piece_count)) {
    Rules.write(Result.Numbers[Pairs.Nodes[Rule].First], Fields.token_bits);
    Rules.write(Result.Numbers[Pairs.Nodes[Rule].Second], Fields.token_bits);
  }
  Fields.rules = Out.add("rules", Rules);
  return Result;
}

} // namespace espalier
