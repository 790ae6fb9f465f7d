#include "methods/phrases/Definitions.h"

#include "llvm/ADT/DenseMap.h"

#include <unordered_map>

namespace espalier {
namespace {

class Learner {
public:
  Learner(const SymbolText &Source, const PhraseOptions &Options)
      : Source(Source), Options(Options) {
    std::vector<Token> TokenOf(1 << 16, NoToken);
    Now.Text.Starts = Source.Starts;
    Now.Text.Items.reserve(Source.Items.size());
    for (const Symbol Item : Source.Items) {
      if (TokenOf[Item] == NoToken) {
        TokenOf[Item] = size32(Now.Phrases);
        Now.Phrases.emplace_back(1, Item);
        MarkBits = std::max(MarkBits, Options.KeepsMarks ? widthFor(markOf(Item)) : 0);
      }
      Now.Text.Items.push_back(TokenOf[Item]);
    }
    SingleCount = Now.Phrases.size();
    recount();
  }

  Grammar learnCompact() {
    grow(MostPhrases);
    for (int Round = 0; Round < rounds(); ++Round) {
      refine(MostPhrases);
      refine(MostPhrases);
      grow(MostPhrases);
    }
    for (int Round = 0; Round < std::min(rounds() + 1, 4); ++Round)
      refine(MostPhrases);
    return finish();
  }

  Grammar learnCommonest(size_t Count) {
    grow(SingleCount + Count);
    refine(MostPhrases);
    return std::move(Now);
  }

  Grammar learnFlat() {
    grow(MostPhrases);
    refine(MostPhrases);
    refine(MostPhrases);
    // Narrower tokens mean fewer phrases: halve them for as long as that pays.
    Grammar Best = Now;
    Cost Least = totalCost();
    for (size_t Limit = std::bit_ceil(Now.Phrases.size()) / 2; Limit >= SingleCount; Limit /= 2) {
      fit(Limit);
      const Cost Total = totalCost();
      if (Total >= Least)
        break;
      Least = Total;
      Best = Now;
    }
    Now = std::move(Best);
    recount();
    const size_t Limit = std::bit_ceil(Now.Phrases.size());
    for (int Round = 0; Round < rounds(); ++Round) {
      grow(Limit + Limit / 4);
      fit(Limit);
    }
    return finish();
  }

private:
  struct Pair {
    Cost Gain;
    Token Left, Right;
  };

  /// A large text outgrows the caches, and later rounds gain least, so it gets fewer.
  int rounds() const {
    return Source.Items.size() > 1 << 24 ? 1 : Source.Items.size() > 1 << 22 ? 3 : 5;
  }

  void recount() { Counts = countTokens(Now.Text, Now.Phrases.size()); }

  DictionaryPrices dictionaryPrices() const {
    return dictionaryPricesFor(Now.Phrases.size(), MarkBits, Options);
  }

  Cost flatTokenPrice() const { return log2Cost(Now.Phrases.size()) + Options.PiecePrice; }

  std::vector<Cost> tokenPrices() const {
    std::vector<Cost> Prices;
    const Cost All = log2Cost(Now.Text.Items.size() + 1);
    for (const uint32_t Count : Counts) {
      const Cost Surprise = Count ? All - log2Cost(Count) : All + 2 * Bit;
      // The states of the compact code will explain about three tenths of that.
      // Among parses of one length, favouring common phrases leaves more of the rare ones unused.
      Prices.push_back(Options.Compact ? Surprise * 7 / 10 + Options.PiecePrice
                                       : flatTokenPrice() + Surprise / 64);
    }
    return Prices;
  }

  Cost totalCost() const {
    const Cost EachToken = widthFor(Now.Phrases.size() - 1) * Bit + Options.PiecePrice;
    return EachToken * std::ssize(Now.Text.Items) +
           define(Now.Phrases, Parser(Now.Phrases), Counts, dictionaryPrices(), Options).Total;
  }

  /// What a phrase for Left then Right would save, if the two occur Count times.
  Cost gainOf(Token Left, Token Right, uint32_t Count, const DictionaryPrices &Prices) const {
    const Symbols First = Now.Phrases[Left], Second = Now.Phrases[Right];
    if (!Options.Compact) {
      const size_t Length = First.size() + withoutMark(Second).size();
      if (markOf(First.back()) || Length > Options.LongestPiece)
        return 0;
      const Cost Added = std::min(std::ssize(First), std::ssize(Second));
      return Count * flatTokenPrice() - Prices.Piece - Added * Prices.Byte / 2;
    }
    if (First.size() + Second.size() > LongestPhrase)
      return 0;
    const auto Lost = [](uint64_t Total, uint64_t Taken) {
      return countCost(Total) - countCost(Total - Taken);
    };
    const Cost Saved = Lost(Now.Text.Items.size(), Count) + countCost(Count) -
                       Lost(Counts[Left], Count) -
                       Lost(Counts[Right] - (Left == Right ? Count : 0), Count);
    // Less than a rule costs, since a later pair may take this one in as one more part.
    return Saved + Count * Options.PiecePrice - Prices.Part * 5 / 4;
  }

  std::vector<Pair> payingPairs() const {
    std::vector<Pair> Pairs;
    const DictionaryPrices Prices = dictionaryPrices();
    const Records<Neighbour> After =
        neighboursIn(pairsOf(Now.Text), Now.Phrases.size(), Side::After);
    for (Token Left = 0; Left < After.size(); ++Left)
      for (const auto &[Right, Seen] : After[Left]) {
        const uint32_t Count = Left == Right ? std::min(Seen, Counts[Left] / 2) : Seen;
        if (const Cost Gain = Count > 1 ? gainOf(Left, Right, Count, Prices) : 0; Gain > 0)
          Pairs.push_back({Gain, Left, Right});
      }
    llvm::stable_sort(Pairs, [](const Pair &A, const Pair &B) { return A.Gain > B.Gain; });
    return Pairs;
  }

  /// Joins neighbours into new phrases, a batch of the best at a time (after Larsson and Moffat,
  /// 1999), while any pays.
  void grow(size_t Limit) {
    std::unordered_map<std::u16string, Token> Known;
    for (Token Phrase = 0; Phrase < Now.Phrases.size(); ++Phrase)
      Known.emplace(Now.Phrases[Phrase], Phrase);
    // The bar falls each round, which bounds the rounds however the pairs conflict.
    for (Cost Bar = INT64_MAX; Bar > Bit / 4 && Now.Phrases.size() < Limit;) {
      const std::vector<Pair> Pairs = payingPairs();
      if (Pairs.empty())
        break;
      Bar = std::min(Bar / 10 * 9, Pairs[0].Gain / 2);
      if (Bar < 4 * Bit)
        Bar /= 2;
      llvm::DenseMap<std::pair<Token, Token>, Token> Joined;
      std::vector<bool> IsLeft(Counts.size()), IsRight(Counts.size());
      for (const auto &[Gain, Left, Right] : Pairs) {
        if (Gain < Bar || Now.Phrases.size() == Limit)
          break;
        // Overlapping pairs would take each other's occurrences.
        if (IsRight[Left] || IsLeft[Right])
          continue;
        IsLeft[Left] = IsRight[Right] = true;
        const auto [Entry, IsNew] =
            Known.emplace(Now.Phrases[Left] + Now.Phrases[Right], size32(Now.Phrases));
        if (IsNew)
          Now.Phrases.push_back(Entry->first);
        Joined[{Left, Right}] = Entry->second;
      }
      rewrite([&](ArrayRef<Token> Record, std::vector<Token> &Out) {
        for (size_t At = 0; At < Record.size(); ++At) {
          Out.push_back(Record[At]);
          if (At + 1 == Record.size() || !IsLeft[Record[At]] || !IsRight[Record[At + 1]])
            continue;
          if (const auto Found = Joined.find({Record[At], Record[At + 1]}); Found != Joined.end()) {
            Out.back() = Found->second;
            ++At;
          }
        }
      });
    }
  }

  template <class Rewriter> void rewrite(Rewriter Rewrite) {
    TokenText Text;
    Text.Items.reserve(Now.Text.Items.size());
    for (size_t Record = 0; Record < Now.Text.size(); ++Record) {
      Rewrite(Now.Text[Record], Text.Items);
      Text.endRecord();
    }
    Now.Text = std::move(Text);
    recount();
  }

  /// Parses anew, then drops the phrases that do not pay, and the weakest few of any over Limit.
  void refine(size_t Limit) {
    const Parser Parsing(Now.Phrases);
    Now.Text = Parsing.parse(Source, tokenPrices());
    recount();
    const std::vector<Cost> Prices = tokenPrices();
    const TokenText Others = Parsing.parsePhrases(Prices);
    const DictionaryPrices Stored = dictionaryPrices();
    const Definitions Defined = define(Now.Phrases, Parsing, Counts, Stored, Options);

    std::vector<std::pair<Cost, Token>> Weakest;
    for (auto Phrase = static_cast<Token>(SingleCount); Phrase < Now.Phrases.size(); ++Phrase) {
      Cost Extra = -Prices[Phrase];
      for (const Token Other : Others[Phrase])
        Extra += Prices[Other];
      const Cost Joins = std::ssize(Others[Phrase]) - 1;
      const Cost Worth = Counts[Phrase] * Extra - Defined.Saving[Phrase] +
                         Defined.PartUses[Phrase] * Joins * Stored.Part;
      Weakest.emplace_back(Defined.Visits[Phrase] ? Worth : INT64_MIN, Phrase);
    }
    llvm::sort(Weakest);

    std::vector<bool> Dropped(Now.Phrases.size()), Relied(Now.Phrases.size());
    size_t Left = Now.Phrases.size();
    const size_t Target = std::max(Limit, Left - Left / 6 - 1);
    for (const auto &[Worth, Phrase] : Weakest) {
      if (Worth > 0 && Left <= Target)
        break;
      // Its worth was measured against these others, so one side of that has to stay.
      const bool Used = Defined.Visits[Phrase] != 0;
      if (Relied[Phrase] ||
          (Used && llvm::any_of(Others[Phrase], [&](Token Other) { return Dropped[Other]; })))
        continue;
      Dropped[Phrase] = true;
      --Left;
      for (const Token Other : Used ? Others[Phrase] : ArrayRef<Token>())
        Relied[Other] = true;
    }
    drop(Dropped, Others);
  }

  void drop(const std::vector<bool> &Dropped, const TokenText &Replacements) {
    std::vector<Token> Renumbered(Now.Phrases.size());
    std::vector<std::u16string> Kept;
    for (Token Phrase = 0; Phrase < Now.Phrases.size(); ++Phrase)
      if (!Dropped[Phrase]) {
        Renumbered[Phrase] = size32(Kept);
        Kept.push_back(std::move(Now.Phrases[Phrase]));
      }
    Now.Phrases = std::move(Kept);
    rewrite([&](ArrayRef<Token> Record, std::vector<Token> &Out) {
      for (const Token &Phrase : Record)
        for (const Token Part : Dropped[Phrase] ? Replacements[Phrase] : ArrayRef<Token>(Phrase))
          Out.push_back(Renumbered[Part]);
    });
  }

  void fit(size_t Limit) {
    // Each pass drops at least the weakest phrase; the bound is for texts where it is only that.
    for (int Pass = 0; Pass < 32 && (Pass == 0 || Now.Phrases.size() > Limit); ++Pass)
      refine(Limit);
  }

  Grammar finish() {
    const Parser Parsing(Now.Phrases);
    Now.Text = Parsing.parse(Source, tokenPrices());
    recount();
    Now.Parts = define(Now.Phrases, Parsing, Counts, dictionaryPrices(), Options).Parts;
    return std::move(Now);
  }

  const SymbolText &Source;
  const PhraseOptions &Options;
  /// The first SingleCount phrases are the single symbols, and are never dropped.
  Grammar Now;
  size_t SingleCount = 0;
  uint32_t MarkBits = 0;
  std::vector<uint32_t> Counts;
};

} // namespace

Grammar learnPhrases(const SymbolText &Text, const PhraseOptions &Options) {
  if (Text.Items.empty())
    return {{}, {{}, Text.Starts}, {}};
  Learner Learning(Text, Options);
  return Options.Compact ? Learning.learnCompact() : Learning.learnFlat();
}

Grammar learnCommonestPhrases(const SymbolText &Text, const PhraseOptions &Options, size_t Count) {
  return Learner(Text, Options).learnCommonest(Count);
}

} // namespace espalier
