#include "methods/phrases/Bins.h"

#include "methods/phrases/Parser.h"

#include <map>
#include <numeric>

namespace espalier {
namespace {

/// Counts over a small range, with a list of those that are not zero.
class SparseCounts {
public:
  explicit SparseCounts(size_t Range) : Counts(Range) {}

  void add(uint32_t Key, uint32_t Count) {
    if (Count && !Counts[Key])
      Keys.push_back(Key);
    Counts[Key] += Count;
    Total += Count;
  }
  void clear() {
    for (const uint32_t Key : Keys)
      Counts[Key] = 0;
    Keys.clear();
    Total = 0;
  }

  std::vector<uint32_t> Counts, Keys;
  uint32_t Total = 0;
};

class Clustering {
public:
  Clustering(Bins &Result, const Grammar &Learned, const Company &Seen, const BinRules &Rules)
      : Result(Result), Learned(Learned), Before(Seen.Before), After(Seen.After), Rules(Rules),
        TokenCount(size32(Learned.Phrases)), FirstBin(size32(Rules.FixedStates)),
        BinCount(FirstBin + Rules.OpenBins), StateCount(Rules.StateCount), Counts(TokenCount),
        From(StateCount), To(BinCount), StateCosts(StateCount), BinCosts(BinCount) {
    assert(Before.size() == TokenCount + FirstBin);
    for (uint32_t Size = 0; Size <= TokenCount; ++Size)
      IndexCosts.push_back(log2Cost(Size));
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      for (const Neighbour &Other : Before[Phrase])
        Counts[Phrase] += Other.Count;
    if (!Result.StateCount)
      seed();
    recount();
  }

  void improve(int Passes) {
    std::vector<Token> Order;
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      if (Counts[Phrase])
        Order.push_back(Phrase);
    llvm::stable_sort(Order, [&](Token A, Token B) { return Counts[A] > Counts[B]; });
    for (int Pass = 0; Pass < Passes; ++Pass) {
      for (const Token Phrase : Order)
        moveToken(Phrase);
      moveBins();
    }
  }

  /// With a finite price for everything, so that every text still has a parse.
  StatePrices prices(Cost PiecePrice) const {
    StatePrices Prices{BinCount, {}, {}, {}, {}};
    for (uint32_t State = 0; State < StateCount; ++State)
      for (uint32_t Bin = 0; Bin < BinCount; ++Bin) {
        const uint32_t Seen = Seens[State * BinCount + Bin];
        const Cost Surprise = log2Cost(StateTotals[State]) - log2Cost(Seen);
        Prices.BinInState.push_back(Seen > 1 ? Surprise : Surprise + (Seen ? 8 : 12) * Bit);
      }
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase) {
      const uint32_t Bin = Result.OfToken[Phrase];
      const bool Known = Bin != Bins::None;
      Prices.Bin.push_back(Known ? Bin : 0);
      Prices.NextState.push_back(Known ? Result.NextState[Bin] : 0);
      Prices.InBin.push_back(Known ? log2Cost(Sizes[Bin]) + PiecePrice : 1000 * Bit);
    }
    return Prices;
  }

private:
  static constexpr Cost BinPrice = 40 * Bit;
  /// The first open bins are one for each kind, which they keep for tokens that come later.
  static constexpr uint32_t Closes = 3, KindCount = 6;

  /// Tokens of different kinds cannot share a bin.
  uint32_t kindOf(Token Phrase) const {
    const bool Closing =
        Rules.ClosingMark && markOf(Learned.Phrases[Phrase].back()) == Rules.ClosingMark;
    return std::clamp(size32(Learned.Parts[Phrase]), 1U, 3U) - 1 + (Closing ? Closes : 0);
  }

  uint32_t binOf(Token Any) const {
    return Any < TokenCount ? Result.OfToken[Any] : Any - TokenCount;
  }

  /// Starts from states by last symbol, and bins that cut each state's tokens by frequency.
  void seed() {
    Result = {StateCount, std::vector<uint32_t>(TokenCount, Bins::None), Rules.FixedStates,
              std::vector<uint32_t>(BinCount, KindCount)};
    Result.NextState.resize(BinCount);
    std::map<Symbol, uint64_t> Endings;
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      if (kindOf(Phrase) < Closes)
        Endings[Learned.Phrases[Phrase].back()] += Counts[Phrase];
    std::vector<std::pair<Symbol, uint64_t>> Commonest(Endings.begin(), Endings.end());
    llvm::stable_sort(Commonest, [](const auto &A, const auto &B) { return A.second > B.second; });
    // Each state may need a bin of every kind.
    const uint32_t Seeded = std::min(StateCount, (Rules.OpenBins - KindCount) / Closes +
                                                     std::max(Rules.FirstOpenState, 1U) - 1);
    for (uint32_t Rank = 0; Rank < Commonest.size(); ++Rank)
      Endings[Commonest[Rank].first] = std::min(Rules.FirstOpenState + Rank, Seeded - 1);

    std::map<std::pair<uint32_t, uint32_t>, std::vector<Token>> Groups;
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      if (const uint32_t Kind = kindOf(Phrase); Counts[Phrase])
        Groups[{Kind, Kind < Closes ? Endings[Learned.Phrases[Phrase].back()] : 0}].push_back(
            Phrase);
    uint32_t Next = FirstBin;
    for (uint32_t Kind = 0; Kind < KindCount; ++Kind, ++Next) {
      Result.Kind[Next] = Kind;
      Result.NextState[Next] = Kind < Closes ? Rules.FirstOpenState : 0;
    }
    const uint64_t Spare = BinCount - Next - Groups.size();
    const uint64_t Total = std::accumulate(Counts.begin(), Counts.end(), uint64_t{0});
    for (auto &[Key, Members] : Groups) {
      llvm::stable_sort(Members, [&](Token A, Token B) { return Counts[A] > Counts[B]; });
      uint64_t Mass = 0, Before = 0;
      for (const Token Phrase : Members)
        Mass += Counts[Phrase];
      const uint64_t Share = 1 + Spare * Mass / Total;
      for (const Token Phrase : Members) {
        const auto Bin = static_cast<uint32_t>(Next + Share * Before / Mass);
        Result.OfToken[Phrase] = Bin;
        std::tie(Result.Kind[Bin], Result.NextState[Bin]) = Key;
        Before += Counts[Phrase];
      }
      Next += static_cast<uint32_t>(Share);
    }
  }

  void recount() {
    Sizes.assign(BinCount, 0);
    Masses.assign(BinCount, 0);
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase) {
      uint32_t &Bin = Result.OfToken[Phrase];
      if (!Counts[Phrase]) {
        Bin = Bins::None;
        continue;
      }
      if (Bin == Bins::None || Result.Kind[Bin] != kindOf(Phrase))
        Bin = FirstBin + kindOf(Phrase);
      ++Sizes[Bin];
      Masses[Bin] += Counts[Phrase];
    }
    Seens.assign(size_t{StateCount} * BinCount, 0);
    StateTotals.assign(StateCount, 0);
    for (Token Any = 0; Any < After.size(); ++Any)
      for (const auto &[Other, Count] : After[Any]) {
        const uint32_t State = Result.NextState[binOf(Any)];
        Seens[State * BinCount + binOf(Other)] += Count;
        StateTotals[State] += Count;
      }
  }

  /// The change in cost when a bin is seen More times more in a state.
  Cost seenCost(uint32_t Seen, uint32_t More) const {
    return countCost(Seen) - countCost(Seen + More) + (Seen ? 0 : Rules.ListedPrice);
  }

  /// Adds the bins in To to a state's counts, or with Sign -1 takes them away.
  void follow(uint32_t State, int Sign) {
    for (const uint32_t Bin : To.Keys)
      Seens[State * BinCount + Bin] += static_cast<uint32_t>(Sign) * To.Counts[Bin];
    StateTotals[State] += static_cast<uint32_t>(Sign) * To.Total;
  }

  /// Prices the bins in To in every state, and returns the cheapest that a token may choose.
  uint32_t priceStates() {
    for (uint32_t State = 0; State < StateCount; ++State) {
      Cost Total = countCost(StateTotals[State] + To.Total) - countCost(StateTotals[State]);
      for (const uint32_t Bin : To.Keys)
        Total += seenCost(Seens[State * BinCount + Bin], To.Counts[Bin]);
      StateCosts[State] = Total;
    }
    return static_cast<uint32_t>(
        std::min_element(StateCosts.begin() + static_cast<ptrdiff_t>(Rules.FirstOpenState),
                         StateCosts.end()) -
        StateCosts.begin());
  }

  /// Puts a token, whose neighbours are in From and To, into a bin, or with Sign -1 takes it out.
  void place(Token Phrase, uint32_t Bin, uint32_t Repeats, int Sign) {
    const auto Factor = static_cast<uint32_t>(Sign);
    const uint32_t State = Result.NextState[Bin];
    for (const uint32_t Source : From.Keys)
      Seens[Source * BinCount + Bin] += Factor * From.Counts[Source];
    follow(State, Sign);
    Seens[State * BinCount + Bin] += Factor * Repeats;
    StateTotals[State] += Factor * Repeats;
    Sizes[Bin] += Factor;
    Masses[Bin] += Factor * Counts[Phrase];
  }

  void moveToken(Token Phrase) {
    From.clear();
    To.clear();
    uint32_t Repeats = 0;
    for (const auto &[Other, Count] : Before[Phrase])
      if (Other != Phrase)
        From.add(Result.NextState[binOf(Other)], Count);
    for (const auto &[Other, Count] : After[Phrase])
      if (Other != Phrase)
        To.add(binOf(Other), Count);
      else
        Repeats = Count;
    uint32_t &PhraseBin = Result.OfToken[Phrase];
    place(Phrase, PhraseBin, Repeats, -1);

    const uint32_t Kind = kindOf(Phrase), Cheapest = priceStates();
    Open.clear();
    bool HasEmpty = false;
    for (uint32_t Bin = FirstBin; Bin < BinCount; ++Bin) {
      if (!Sizes[Bin] && Bin >= FirstBin + KindCount) {
        if (std::exchange(HasEmpty, true))
          continue;
        Result.Kind[Bin] = Kind;
        Result.NextState[Bin] = Kind < Closes ? Cheapest : 0;
      }
      if (Result.Kind[Bin] != Kind)
        continue;
      const uint32_t State = Result.NextState[Bin], Size = Sizes[Bin];
      Open.push_back(Bin);
      BinCosts[Bin] = StateCosts[State] + (Size ? 0 : BinPrice) +
                      (Masses[Bin] + Counts[Phrase]) * IndexCosts[Size + 1] -
                      Masses[Bin] * IndexCosts[Size];
      if (Repeats)
        BinCosts[Bin] += seenCost(Seens[State * BinCount + Bin], Repeats) +
                         countCost(StateTotals[State] + Repeats) - countCost(StateTotals[State]);
    }
    for (const uint32_t Source : From.Keys)
      for (const uint32_t Bin : Open)
        BinCosts[Bin] += seenCost(Seens[Source * BinCount + Bin], From.Counts[Source]);
    PhraseBin = *std::min_element(Open.begin(), Open.end(), [&](uint32_t A, uint32_t B) {
      return BinCosts[A] < BinCosts[B];
    });
    place(Phrase, PhraseBin, Repeats, 1);
  }

  void moveBins() {
    std::vector<uint32_t> Followers(size_t{BinCount} * BinCount);
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      for (const auto &[Other, Count] : After[Phrase])
        Followers[Result.OfToken[Phrase] * BinCount + binOf(Other)] += Count;
    for (uint32_t Bin = 0; Bin < BinCount; ++Bin) {
      if (!Sizes[Bin] || Result.Kind[Bin] >= Closes)
        continue;
      To.clear();
      for (uint32_t Other = 0; Other < BinCount; ++Other)
        To.add(Other, Followers[Bin * BinCount + Other]);
      follow(Result.NextState[Bin], -1);
      Result.NextState[Bin] = priceStates();
      follow(Result.NextState[Bin], 1);
    }
  }

  Bins &Result;
  const Grammar &Learned;
  const Records<Neighbour> &Before, &After;
  const BinRules &Rules;
  const uint32_t TokenCount, FirstBin, BinCount, StateCount;
  /// By token.
  std::vector<uint32_t> Counts;
  /// By bin: its tokens, and their occurrences.
  std::vector<uint32_t> Sizes, Masses;
  /// By the size of a bin.
  std::vector<Cost> IndexCosts;
  /// By state * BinCount + bin, and by state.
  std::vector<uint32_t> Seens, StateTotals;
  /// For the token being moved: the states before it, the bins after it, and its choices.
  SparseCounts From, To;
  std::vector<Cost> StateCosts, BinCosts;
  std::vector<uint32_t> Open;
};

} // namespace

void improveBins(Bins &Binned, const Grammar &Learned, const Company &Seen, const BinRules &Rules,
                 int Passes) {
  Clustering(Binned, Learned, Seen, Rules).improve(Passes);
}

Bins chooseBins(const SymbolText &Source, Grammar &Learned, const PhraseOptions &Options) {
  const auto Root = static_cast<uint32_t>(squareRoot(Learned.Text.Items.size()));
  // The one fixed token stands before each record.
  const BinRules Rules{.FixedStates = {0},
                       .OpenBins = std::clamp(Root, 12U, 256U),
                       .FirstOpenState = !Options.KeepsMarks,
                       .StateCount = std::clamp(Root / 11, 2U, 128U),
                       .ClosingMark = !Options.KeepsMarks};
  // The passes run on one core, so a very large text gets fewer.
  const bool IsLarge = Source.Items.size() > 1 << 24;
  const int Rounds = IsLarge ? 1 : 3;
  const Token Opener = size32(Learned.Phrases);
  const Parser Parsing(Learned.Phrases);
  Bins Binned;
  for (int Round = 0;; ++Round) {
    const Company Seen(pairsOf(Learned.Text, Opener), Opener + 1);
    Clustering Model(Binned, Learned, Seen, Rules);
    Model.improve(Round == 0 ? 2 * Rounds : IsLarge ? 1 : 2);
    if (Round == Rounds)
      return Binned;
    Learned.Text = Parsing.parse(Source, Model.prices(Options.PiecePrice));
  }
}

} // namespace espalier
