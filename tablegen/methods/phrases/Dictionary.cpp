#include "methods/phrases/Dictionary.h"

#include "methods/plain/Pool.h"

#include <map>

namespace espalier {
namespace {

/// The grammar with every long rule cut into short ones. Its first nodes are the grammar's tokens.
class ShortRules {
public:
  /// Empty for a piece.
  using Node = llvm::SmallVector<Token, 3>;

  explicit ShortRules(const Grammar &Learned)
      : Nodes(Learned.Phrases.size()), PieceCounts(Nodes.size(), 1) {
    std::map<Node, Token> Known;
    for (const Token Phrase : shortestFirst(Learned.Phrases)) {
      const ArrayRef<Token> Parts = Learned.Parts[Phrase];
      if (Parts.empty())
        continue;
      // From the right: two parts, and a rule for all that follows them.
      size_t First = Parts.size() == 2 ? 0 : (Parts.size() - 2) / 2 * 2;
      Node Rule(Parts.begin() + First, Parts.end());
      for (; First; First -= 2) {
        const auto [Entry, IsNew] = Known.try_emplace(Rule, size32(Nodes));
        if (IsNew)
          Nodes.push_back(Rule);
        Rule = {Parts[First - 2], Parts[First - 1], Entry->second};
      }
      Known.try_emplace(Rule, Phrase);
      Nodes[Phrase] = Rule;
      PieceCounts[Phrase] = 0;
      for (const Token Part : Parts)
        PieceCounts[Phrase] += PieceCounts[Part];
    }
  }

  std::vector<Node> Nodes;
  std::vector<uint32_t> PieceCounts;
};

std::vector<Token> neededNodes(const ShortRules &Short, ArrayRef<uint32_t> Counts) {
  std::vector<bool> Seen(Short.Nodes.size());
  std::vector<Token> Needed;
  const auto Need = [&](Token Node) {
    if (!Seen[Node]) {
      Seen[Node] = true;
      Needed.push_back(Node);
    }
  };
  for (Token Phrase = 0; Phrase < Counts.size(); ++Phrase)
    if (Counts[Phrase])
      Need(Phrase);
  for (size_t Done = 0; Done < Needed.size();)
    llvm::for_each(Short.Nodes[Needed[Done++]], Need);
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
    Fields.piece_offset_bits += roundedWidth(Width, 3) - Width;
  }
  Out.keepReadable(Shared.Text.size() + Fields.piece_block);
  Fields.pieces = Out.add("pieces", pieceRecords(Texts, Marks, Shared.Offsets, Fields));
}

} // namespace

PackedDictionary packDictionary(Packer &Out, const Grammar &Learned, ArrayRef<uint32_t> BinOfToken,
                                const PhraseOptions &Options) {
  assert(Out.size() == 0 && "the decoder finds the pool at the start");
  const ShortRules Short(Learned);
  const std::vector<uint32_t> Counts = countTokens(Learned.Text, Short.Nodes.size());
  std::vector<Token> Order = neededNodes(Short, Counts);
  const auto Place = [&](Token Node) {
    return std::tuple(Short.Nodes[Node].size(),
                      Node < BinOfToken.size() ? BinOfToken[Node] : Bins::None, ~Counts[Node],
                      Node);
  };
  llvm::sort(Order, [&](Token A, Token B) { return Place(A) < Place(B); });

  PackedDictionary Result;
  DictionaryFields &Fields = Result.Fields;
  Result.Numbers.resize(Short.Nodes.size());
  for (uint32_t Number = 0; Number < Order.size(); ++Number) {
    Result.Numbers[Order[Number]] = Number;
    const size_t Parts = Short.Nodes[Order[Number]].size();
    ++(Parts ? Fields.rule_count : Fields.piece_count);
    Fields.triple_count += Parts == 3;
  }
  Fields.first_triple = size32(Order) - Fields.triple_count;
  Result.PieceCounts = Short.PieceCounts;
  Fields.token_bits = Order.empty() ? 0 : widthFor(Order.size() - 1);

  packPieces(Out, Learned, ArrayRef<Token>(Order).take_front(Fields.piece_count), Options, Fields);
  BitWriter Rules;
  for (const Token Rule : Order)
    for (const Token Part : Short.Nodes[Rule])
      Rules.write(Result.Numbers[Part], Fields.token_bits);
  Fields.rules = Out.add("rules", Rules);
  return Result;
}

} // namespace espalier
