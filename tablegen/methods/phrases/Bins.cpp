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
  Clustering(const Grammar &Learned, const PhraseOptions &Options)
      : Learned(Learned), Options(Options), TokenCount(size32(Learned.Phrases)),
        BinCount(binsFor(Learned.Text.Items.size())),
        StateCount(statesFor(Learned.Text.Items.size())), FirstOpenState(!Options.KeepsMarks),
        KindOfBin(BinCount), From(StateCount), To(BinCount), StateCosts(StateCount),
        BinCosts(BinCount) {
    Result = {StateCount, std::vector<uint32_t>(TokenCount, Bins::None),
              std::vector<uint32_t>(BinCount)};
    for (uint32_t Size = 0; Size <= TokenCount; ++Size)
      IndexCosts.push_back(log2Cost(Size));
    seed();
  }

  /// Takes the text as it now is, and moves tokens and bins for some passes.
  void improve(int Passes) {
    recount();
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
  StatePrices prices() const {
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
      Prices.InBin.push_back(Known ? log2Cost(Sizes[Bin]) + Options.PiecePrice : 1000 * Bit);
    }
    return Prices;
  }

  Bins Result;

private:
  /// What a bin costs in a state's list, with an allowance for the limit on code lengths.
  static constexpr Cost ListedPrice = 11 * Bit, BinPrice = 40 * Bit;
  static constexpr uint32_t Closes = 3, KindCount = 6;

  static uint32_t binsFor(size_t Tokens) {
    return static_cast<uint32_t>(std::clamp<uint64_t>(squareRoot(Tokens), 12, 256));
  }
  static uint32_t statesFor(size_t Tokens) {
    return static_cast<uint32_t>(std::clamp<uint64_t>(squareRoot(Tokens) / 11, 2, 128));
  }

  /// Tokens of different kinds cannot share a bin.
  uint32_t kindOf(Token Phrase) const {
    const bool Closing = !Options.KeepsMarks && markOf(Learned.Phrases[Phrase].back());
    return std::clamp(size32(Learned.Parts[Phrase]), 1U, 3U) - 1 + (Closing ? Closes : 0);
  }

  /// Starts from states by last symbol, and bins that cut each state's tokens by frequency.
  void seed() {
    Counts = countTokens(Learned.Text, TokenCount);
    std::map<Symbol, uint64_t> Endings;
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      if (kindOf(Phrase) < Closes)
        Endings[Learned.Phrases[Phrase].back()] += Counts[Phrase];
    std::vector<std::pair<Symbol, uint64_t>> Commonest(Endings.begin(), Endings.end());
    llvm::stable_sort(Commonest, [](const auto &A, const auto &B) { return A.second > B.second; });
    // Each state may need a bin of every kind, and each kind keeps one for tokens that come later.
    const uint32_t Seeded = std::min(StateCount, (BinCount - KindCount) / Closes);
    for (uint32_t Rank = 0; Rank < Commonest.size(); ++Rank)
      Endings[Commonest[Rank].first] = std::min(FirstOpenState + Rank, Seeded - 1);

    std::map<std::pair<uint32_t, uint32_t>, std::vector<Token>> Groups;
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase)
      if (const uint32_t Kind = kindOf(Phrase); Counts[Phrase])
        Groups[{Kind, Kind < Closes ? Endings[Learned.Phrases[Phrase].back()] : 0}].push_back(
            Phrase);
    uint32_t Next = 0;
    for (; Next < KindCount; ++Next) {
      KindOfBin[Next] = Next;
      Result.NextState[Next] = Next < Closes ? FirstOpenState : 0;
    }
    const uint64_t Spare = BinCount - KindCount - Groups.size();
    for (auto &[Key, Members] : Groups) {
      llvm::stable_sort(Members, [&](Token A, Token B) { return Counts[A] > Counts[B]; });
      uint64_t Mass = 0, Before = 0;
      for (const Token Phrase : Members)
        Mass += Counts[Phrase];
      const uint64_t Share = 1 + Spare * Mass / Learned.Text.Items.size();
      for (const Token Phrase : Members) {
        const auto Bin = static_cast<uint32_t>(Next + Share * Before / Mass);
        Result.OfToken[Phrase] = Bin;
        std::tie(KindOfBin[Bin], Result.NextState[Bin]) = Key;
        Before += Counts[Phrase];
      }
      Next += static_cast<uint32_t>(Share);
    }
  }

  void recount() {
    const TokenText &Text = Learned.Text;
    Counts = countTokens(Text, TokenCount);
    Before = neighbours(Text, TokenCount, Side::Before);
    After = neighbours(Text, TokenCount, Side::After);
    Sizes.assign(BinCount, 0);
    Masses.assign(BinCount, 0);
    for (Token Phrase = 0; Phrase < TokenCount; ++Phrase) {
      uint32_t &Bin = Result.OfToken[Phrase];
      if (!Counts[Phrase]) {
        Bin = Bins::None;
        continue;
      }
      if (Bin == Bins::None)
        Bin = kindOf(Phrase);
      ++Sizes[Bin];
      Masses[Bin] += Counts[Phrase];
    }
    Openings.assign(TokenCount, 0);
    Seens.assign(size_t{StateCount} * BinCount, 0);
    StateTotals.assign(StateCount, 0);
    for (size_t Record = 0; Record < Text.size(); ++Record) {
      uint32_t State = 0;
      if (!Text[Record].empty())
        ++Openings[Text[Record].front()];
      for (const Token Phrase : Text[Record]) {
        ++Seens[State * BinCount + Result.OfToken[Phrase]];
        ++StateTotals[State];
        State = Result.NextState[Result.OfToken[Phrase]];
      }
    }
  }

  /// The change in cost when a bin is seen More times more in a state.
  Cost seenCost(uint32_t Seen, uint32_t More) const {
    return countCost(Seen) - countCost(Seen + More) + (Seen ? 0 : ListedPrice);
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
        std::min_element(StateCosts.begin() + FirstOpenState, StateCosts.end()) -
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
    From.add(0, Openings[Phrase]);
    for (const auto &[Other, Count] : Before[Phrase])
      if (Other != Phrase)
        From.add(Result.NextState[Result.OfToken[Other]], Count);
    for (const auto &[Other, Count] : After[Phrase])
      if (Other != Phrase)
        To.add(Result.OfToken[Other], Count);
      else
        Repeats = Count;
    uint32_t &PhraseBin = Result.OfToken[Phrase];
    place(Phrase, PhraseBin, Repeats, -1);

    const uint32_t Kind = kindOf(Phrase), Cheapest = priceStates();
    Open.clear();
    bool HasEmpty = false;
    for (uint32_t Bin = 0; Bin < BinCount; ++Bin) {
      if (!Sizes[Bin] && Bin >= KindCount) {
        if (std::exchange(HasEmpty, true))
          continue;
        KindOfBin[Bin] = Kind;
        Result.NextState[Bin] = Kind < Closes ? Cheapest : 0;
      }
      if (KindOfBin[Bin] != Kind)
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
        Followers[Result.OfToken[Phrase] * BinCount + Result.OfToken[Other]] += Count;
    for (uint32_t Bin = 0; Bin < BinCount; ++Bin) {
      if (!Sizes[Bin] || KindOfBin[Bin] >= Closes)
        continue;
      To.clear();
      for (uint32_t Other = 0; Other < BinCount; ++Other)
        To.add(Other, Followers[Bin * BinCount + Other]);
      follow(Result.NextState[Bin], -1);
      Result.NextState[Bin] = priceStates();
      follow(Result.NextState[Bin], 1);
    }
  }

  const Grammar &Learned;
  const PhraseOptions &Options;
  const uint32_t TokenCount, BinCount, StateCount, FirstOpenState;
  /// By token; Openings counts the records that it starts.
  std::vector<uint32_t> Counts, Openings;
  Records<Neighbour> Before, After;
  /// By bin: its tokens, their occurrences, and their kind.
  std::vector<uint32_t> Sizes, Masses, KindOfBin;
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

Bins chooseBins(const SymbolText &Source, Grammar &Learned, const PhraseOptions &Options) {
  Clustering Model(Learned, Options);
  // The passes run on one core, so a very large text gets fewer.
  const bool IsLarge = Source.Items.size() > 1 << 24;
  Model.improve(IsLarge ? 2 : 6);
  const Parser Parsing(Learned.Phrases);
  for (int Round = 0; Round < (IsLarge ? 1 : 3); ++Round) {
    Learned.Text = Parsing.parse(Source, Model.prices());
    Model.improve(IsLarge ? 1 : 2);
  }
  return std::move(Model.Result);
}

} // namespace espalier
