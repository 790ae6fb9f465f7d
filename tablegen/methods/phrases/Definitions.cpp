#include "methods/phrases/Definitions.h"

#include <espalier/api.h>

#include "llvm/ADT/DenseMap.h"

#include <numeric>

namespace espalier {
namespace {

/// Tracks which phrases would find their text in the pool already.
class Coverage {
public:
  Coverage(ArrayRef<std::u16string> Phrases, const PhraseOptions &Options)
      : TextOf(Phrases.size(), NoToken) {
    for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase)
      if (fitsPiece(Phrases[Phrase], Options)) {
        const Symbols Bytes = withoutMark(Phrases[Phrase]);
        const uint64_t Code = std::accumulate(Bytes.begin(), Bytes.end(), uint64_t{0}, extendHash);
        TextOf[Phrase] = Texts.try_emplace(Code / 4, Texts.size()).first->second;
      }
    Covered.resize(Texts.size());
  }

  bool covers(Token Phrase) const { return Covered[TextOf[Phrase]]; }

  /// The phrases' texts inside Bytes that are not in the pool yet, and the longest besides Bytes.
  std::pair<std::vector<uint32_t>, size_t> inside(Symbols Bytes) const {
    std::vector<uint32_t> Found;
    size_t Longest = 0;
    for (size_t First = 0; First < Bytes.size(); ++First) {
      uint64_t Code = 0;
      for (size_t Length = 1; First + Length <= Bytes.size(); ++Length) {
        Code = extendHash(Code, Bytes[First + Length - 1]);
        const auto Text = Texts.find(Code / 4);
        if (Text == Texts.end() || Covered[Text->second])
          continue;
        Found.push_back(Text->second);
        if (Length < Bytes.size())
          Longest = std::max(Longest, Length);
      }
    }
    return {std::move(Found), Longest};
  }

  void cover(ArrayRef<uint32_t> Found) {
    for (const uint32_t Text : Found)
      Covered[Text] = true;
  }

private:
  llvm::DenseMap<uint64_t, uint32_t> Texts;
  std::vector<uint32_t> TextOf;
  std::vector<bool> Covered;
};

/// The parts of each rule, with any part that would overflow the decoder's stack opened up.
TokenText withinStack(const TokenText &Split, const std::vector<bool> &IsRule,
                      ArrayRef<Token> Order) {
  // Up to two later parts wait while one is expanded, and one more slot is written ahead.
  constexpr uint32_t Waiting = 2, Deepest = v1::phrase_position::max_depth - Waiting - 1;
  std::vector<llvm::SmallVector<Token, 4>> Parts(IsRule.size());
  std::vector<uint32_t> Depths(IsRule.size());
  for (const Token Phrase : Order) {
    if (!IsRule[Phrase])
      continue;
    llvm::SmallVector<Token> Left(llvm::reverse(Split[Phrase]));
    while (!Left.empty()) {
      const Token Part = Left.pop_back_val();
      if (!Left.empty() && Depths[Part] > Deepest) {
        llvm::append_range(Left, llvm::reverse(Parts[Part]));
        continue;
      }
      Parts[Phrase].push_back(Part);
      Depths[Phrase] = std::max(Depths[Phrase], Depths[Part] + std::min(size32(Left), Waiting));
    }
  }
  TokenText Result;
  for (const llvm::SmallVector<Token, 4> &Pieces : Parts) {
    llvm::append_range(Result.Items, Pieces);
    Result.endRecord();
  }
  return Result;
}

} // namespace

DictionaryPrices dictionaryPricesFor(size_t PhraseCount, uint32_t MarkBits,
                                     const PhraseOptions &Options) {
  const Cost Number = std::max(log2Cost(PhraseCount), 4 * Bit) + Bit / 2;
  const Cost Fields = widthFor(Options.LongestPiece) + MarkBits + (Options.Compact ? 1 : 2);
  // Overlaps in the pool take about a fifth off each byte.
  return {Number + Fields * Bit, 13 * Bit / 2, Number};
}

bool fitsPiece(Symbols Phrase, const PhraseOptions &Options) {
  const Symbols Bytes = withoutMark(Phrase);
  return Bytes.size() <= Options.LongestPiece && llvm::none_of(Bytes, markOf);
}

Definitions define(ArrayRef<std::u16string> Phrases, const Parser &Parsing,
                   ArrayRef<uint32_t> Counts, const DictionaryPrices &Prices,
                   const PhraseOptions &Options) {
  Definitions Result{{},
                     std::vector<Cost>(Phrases.size()),
                     std::vector<uint32_t>(Phrases.size()),
                     {Counts.begin(), Counts.end()}};
  TokenText Split;
  if (Options.Compact) {
    // The fewest parts, and among those the ones that the text needs anyway.
    std::vector<Cost> PartPrices;
    for (const uint32_t Count : Counts)
      PartPrices.push_back(Prices.Part + (Count ? 0 : 4 * Bit) - log2Cost(Count) / 16);
    Split = Parsing.parsePhrases(PartPrices);
  }

  // Longest first, because a phrase's fate depends on those that contain it.
  const std::vector<Token> Order = shortestFirst(Phrases);
  Coverage Pooled(Phrases, Options);
  std::vector<bool> IsRule(Phrases.size());
  for (const Token Phrase : llvm::reverse(Order)) {
    const auto Visits = static_cast<Cost>(Result.Visits[Phrase]);
    if (!Visits)
      continue;
    const Symbols Bytes = withoutMark(Phrases[Phrase]);
    const bool Splits = Options.Compact && Phrases[Phrase].size() > 1;
    const Cost Joins = Splits ? std::ssize(Split[Phrase]) - 1 : 0;
    const Cost AsRule = rulePrice(static_cast<size_t>(Joins) + 1, Prices);
    if (fitsPiece(Phrases[Phrase], Options)) {
      std::pair<std::vector<uint32_t>, size_t> Inside;
      Cost AsPiece = Prices.Piece, Full = Prices.Piece;
      if (!Pooled.covers(Phrase)) {
        Inside = Pooled.inside(Bytes);
        Full += Prices.Byte * std::ssize(Bytes);
        // Without this phrase, the longest one inside it would have to bring its own text.
        AsPiece = Full - Prices.Byte * static_cast<Cost>(Inside.second) / 2;
      }
      if (!Splits || AsPiece <= AsRule + Options.PiecePrice * Joins * Visits) {
        Pooled.cover(Inside.first);
        Result.Saving[Phrase] = AsPiece;
        Result.Total += Full;
        continue;
      }
    }
    IsRule[Phrase] = true;
    Result.Saving[Phrase] = AsRule;
    Result.Total += AsRule;
    for (const Token Part : Split[Phrase]) {
      ++Result.PartUses[Part];
      Result.Visits[Part] += Result.Visits[Phrase];
    }
  }

  // A later parse may still use a phrase that has no visits now.
  for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase)
    IsRule[Phrase] = IsRule[Phrase] || !fitsPiece(Phrases[Phrase], Options);
  Result.Parts = withinStack(Split, IsRule, Order);
  return Result;
}

} // namespace espalier
