#include "methods/copies/Revision.h"

#include "support/Parallel.h"

namespace espalier {
namespace {

/// A phrase is judged by at most this many of its uses.
constexpr size_t MostJudged = 6;

/// Parses short texts without one phrase.
class Splitter {
public:
  explicit Splitter(const Parser &Parsing) : Parsing(Parsing) {}

  /// PriceOf is given the phrase before, or NoToken, and a phrase. It may give Barred.
  template <class Pricer> Cost split(ArrayRef<Symbol> Text, Pricer PriceOf) {
    Best.assign(Text.size() + 1, {Barred, NoToken, 0});
    Best[0].Total = 0;
    Parsing.forEachMatch(Text, [&](uint32_t Start, uint32_t End, Token Phrase) {
      const Cost Total = Best[Start].Total + PriceOf(Best[Start].Last, Phrase);
      if (Total < Best[End].Total)
        Best[End] = {Total, Phrase, Start};
    });
    Parts.clear();
    for (size_t End = Text.size(); End; End = Best[End].Start)
      Parts.push_back(Best[End].Last);
    return Best.back().Total;
  }

  static constexpr Cost Barred = INT64_MAX / 4;
  /// Of the last text, from its end.
  std::vector<Token> Parts;

private:
  struct Step {
    Cost Total;
    Token Last;
    uint32_t Start;
  };
  const Parser &Parsing;
  std::vector<Step> Best;
};

struct Verdict {
  Cost Gain = 0;
  /// The phrases that would take its place.
  std::vector<Token> Instead;
};

class Judge {
public:
  explicit Judge(const Round &Now)
      : Now(Now), Moves(Now.Parsed.Blocks.Items), Places(Now.Phrases.size()),
        Parents(Now.Phrases.size()) {
    Cost FarTotal = 0, FarCount = 0;
    for (uint32_t Index = 0; Index < Moves.size(); ++Index)
      if (!Moves[Index].isCopy()) {
        Places[Moves[Index].Phrase].push_back(Index);
      } else if (Moves[Index].Mode == CopyMode::Far) {
        FarTotal += Moves[Index].Price;
        ++FarCount;
      }
    FarPrice = FarCount ? FarTotal / FarCount : Splitter::Barred;
    for (Token Phrase = 0; Phrase < Now.Phrases.size(); ++Phrase)
      for (const Token Part :
           Now.Defined.Visits[Phrase] ? Now.Defined.Parts[Phrase] : ArrayRef<Token>())
        Parents[Part].push_back(Phrase);
  }

  Verdict judge(Token Phrase, Cost Margin, Splitter &Splitting) const {
    Verdict Found{-Margin - Now.Defined.Saving[Phrase], {}};
    addStreamGain(Phrase, Splitting, Found);
    if (Found.Gain < 0)
      addRuleGain(Phrase, Splitting, Found);
    return Found;
  }

private:
  /// Parses some of its uses again without it, each with the phrases next to it.
  void addStreamGain(Token Phrase, Splitter &Splitting, Verdict &Found) const {
    const ArrayRef<uint32_t> Uses = Places[Phrase];
    const size_t Judged = std::min(Uses.size(), MostJudged);
    if (!Judged)
      return;
    Cost Sum = 0, FirstUse = Splitter::Barred;
    for (size_t Sample = 0; Sample < Judged; ++Sample) {
      const Move *First = &Moves[Uses[Sample * Uses.size() / Judged]], *Last = First;
      if (First->Before != Move::AtStart && !First[-1].isCopy())
        --First;
      if (Now.Prices.NextState[Phrase] != v1::entry_start && !Last[1].isCopy())
        ++Last;
      // Bins would adapt to a phrase in a new state, so it costs little more than usual.
      const auto PriceOf = [&](Token Before, Token Part) {
        const uint32_t State =
            Before == NoToken ? First->state(Now.Prices.NextState) : Now.Prices.NextState[Before];
        return Part == Phrase
                   ? Splitter::Barred
                   : std::min(Now.Prices.of(State, Part), Now.MeanPrices[Part] + 3 * Bit);
      };
      Cost Loss = Splitting.split({&Now.Text.Items[First->At], Last->end() - First->At}, PriceOf);
      for (const Move *Step = First; Step <= Last; ++Step)
        Loss -= Now.Prices.of(Step->state(Now.Prices.NextState), Step->Phrase);
      for (const Token Part : Splitting.Parts)
        if (Part != First->Phrase && Part != Last->Phrase)
          Found.Instead.push_back(Part);
      // Every use but the first could be a far copy.
      const Cost AsCopy = std::min(Loss, FarPrice - Now.MeanPrices[Phrase]);
      Sum += AsCopy;
      FirstUse = std::min(FirstUse, Loss - AsCopy);
    }
    Found.Gain += Sum * std::ssize(Uses) / static_cast<Cost>(Judged) + FirstUse;
  }

  void addRuleGain(Token Phrase, Splitter &Splitting, Verdict &Found) const {
    const ArrayRef<Token> Rules = Parents[Phrase];
    const size_t Judged = std::min(Rules.size(), MostJudged);
    for (const Token Rule : Rules.take_front(Judged)) {
      const std::u16string &Text = Now.Phrases[Rule];
      Splitting.split({Text.data(), Text.size()}, [&](Token, Token Part) {
        if (Part == Phrase || Part == Rule)
          return Splitter::Barred;
        return Bit + (Now.Parsed.Uses[Part] > 1 ? 0 : Bit / 3);
      });
      const Cost Loss = rulePrice(Splitting.Parts.size(), Now.Stored) - Now.Defined.Saving[Rule];
      Found.Gain += Loss * std::ssize(Rules) / static_cast<Cost>(Judged);
      for (const Token Part : Splitting.Parts)
        if (!llvm::is_contained(Now.Defined.Parts[Rule], Part))
          Found.Instead.push_back(Part);
    }
  }

  const Round &Now;
  const ArrayRef<Move> Moves;
  /// By phrase: the moves and the rules that have it.
  std::vector<std::vector<uint32_t>> Places, Parents;
  Cost FarPrice = 0;
};

/// One place where a text of a few moves stands.
struct Sighting {
  uint64_t Hash;
  uint32_t First, Count;
  Cost Price;
};

/// Those of texts that stand more than once, and some others, with equal texts together.
std::vector<Sighting> sightingsIn(const SymbolText &Text, ArrayRef<Move> Moves) {
  const auto ForEach = [&](auto Visit) {
    for (uint32_t First = 0; First < Moves.size(); ++First) {
      Sighting Seen{0, First, 0, 0};
      for (const Move &Step : Moves.drop_front(First).take_front(3)) {
        if ((Seen.Count && Step.Before == Move::AtStart) ||
            Step.end() - Moves[First].At > LongestPhrase)
          break;
        for (uint32_t At = Step.At; At < Step.end(); ++At)
          Seen.Hash = extendHash(Seen.Hash, Text.Items[At]);
        Seen.Price += Step.Price;
        if (++Seen.Count > 1 || Step.isCopy())
          Visit(Seen);
      }
    }
  };
  // Most stand only once, and counting is quicker than sorting them.
  const uint32_t Bits = widthFor(Moves.size()) + 3;
  std::vector<uint8_t> Counts(size_t{1} << Bits);
  std::vector<Sighting> All;
  ForEach([&](const Sighting &Seen) {
    uint8_t &Count = Counts[asSize(Seen.Hash >> (64 - Bits))];
    Count = Count ? 2 : 1;
    All.push_back(Seen);
  });
  std::erase_if(All,
                [&](const Sighting &Seen) { return Counts[asSize(Seen.Hash >> (64 - Bits))] < 2; });
  llvm::stable_sort(All, [](const Sighting &A, const Sighting &B) { return A.Hash < B.Hash; });
  return All;
}

} // namespace

std::vector<bool> losingPhrases(const Round &Now, Cost Margin) {
  constexpr size_t Batch = 512;
  const Judge Judging(Now);
  const size_t Count = Now.Phrases.size();
  std::vector<Verdict> Verdicts(Count);
  runInParallel((Count + Batch - 1) / Batch, [&](size_t Index) {
    Splitter Splitting(Now.Parsing);
    for (auto Phrase = static_cast<Token>(Index * Batch);
         Phrase < std::min(Count, (Index + 1) * Batch); ++Phrase)
      if (Now.Phrases[Phrase].size() > 1 && Now.Defined.Visits[Phrase])
        Verdicts[Phrase] = Judging.judge(Phrase, Margin, Splitting);
  });

  std::vector<bool> Dropped(Count), Relied(Count);
  std::vector<Token> Weak;
  for (Token Phrase = 0; Phrase < Count; ++Phrase) {
    Dropped[Phrase] = Now.Phrases[Phrase].size() > 1 && !Now.Defined.Visits[Phrase];
    if (Verdicts[Phrase].Gain < 0)
      Weak.push_back(Phrase);
  }
  llvm::stable_sort(Weak, [&](Token A, Token B) { return Verdicts[A].Gain < Verdicts[B].Gain; });
  const auto IsGone = [&](Token Other) { return Dropped[Other] && Now.Parsed.Uses[Other]; };
  for (const Token Phrase : Weak)
    // Its worth was measured against those others, so one side of that has to stay.
    if (!Relied[Phrase] && llvm::none_of(Verdicts[Phrase].Instead, IsGone)) {
      Dropped[Phrase] = true;
      for (const Token Other : Verdicts[Phrase].Instead)
        Relied[Other] = true;
    }
  return Dropped;
}

std::vector<Newcomer> promisingPhrases(const Round &Now, size_t MostCount, Cost Hope) {
  // Trying some that seem to lose a little gains 3% in the end.
  constexpr Cost Slack = 12 * Bit;
  const ArrayRef<Move> Moves = Now.Parsed.Blocks.Items;
  const std::vector<Sighting> All = sightingsIn(Now.Text, Moves);
  struct Offer {
    Cost Gain, Price;
    const Sighting *Seen;
  };
  std::vector<Offer> Offers;
  for (ArrayRef<Sighting> Rest = All; !Rest.empty();) {
    const ArrayRef<Sighting> Alike =
        Rest.take_while([&](const Sighting &Seen) { return Seen.Hash == Rest[0].Hash; });
    Rest = Rest.drop_front(Alike.size());
    const Cost Price = log2Cost(Moves.size()) - log2Cost(Alike.size()) - Hope;
    Cost Gain = Slack - rulePrice(std::max(Alike[0].Count, 2U), Now.Stored);
    for (const Sighting &Seen : Alike)
      Gain += std::max<Cost>(Seen.Price - Price, 0);
    if (Alike.size() > 1 && Gain > 0)
      Offers.push_back({Gain, std::max(Price, Bit), Alike.data()});
  }
  llvm::stable_sort(Offers, [](const Offer &A, const Offer &B) { return A.Gain > B.Gain; });

  std::vector<Newcomer> Chosen;
  for (const auto &[Gain, Price, Seen] : Offers) {
    const Move &First = Moves[Seen->First], &Last = Moves[Seen->First + Seen->Count - 1];
    const ArrayRef<Symbol> Text(&Now.Text.Items[First.At], Last.end() - First.At);
    bool IsKnown = false;
    Now.Parsing.forEachMatch(
        Text, [&](uint32_t Start, uint32_t End, Token) { IsKnown |= End - Start == Text.size(); });
    if (!IsKnown)
      Chosen.push_back({{Text.begin(), Text.end()}, Price, Last.Phrase});
    if (Chosen.size() == MostCount)
      break;
  }
  return Chosen;
}

} // namespace espalier
