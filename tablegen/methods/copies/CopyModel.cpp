#include "methods/copies/CopyModel.h"

#include "methods/copies/CopyParser.h"
#include "methods/copies/Revision.h"
#include "support/PrefixCode.h"

namespace espalier {
namespace {

/// A list names a bin by a byte, and the bins before FirstCopyBin are in none.
constexpr uint32_t MostPhraseBins = 256 + FirstCopyBin - FirstPhraseBin;

class CopyLearner {
public:
  CopyLearner(const SymbolText &Text, const CopyOptions &Options)
      : Text(Text), Options(Options), Hashes(Text), Phrases(Model.Learned.Phrases) {
    Grammar Start =
        learnCommonestPhrases(Text, Options.Phrases, asSize(5 * squareRoot(Text.Items.size()) / 2));
    Phrases = std::move(Start.Phrases);
    for (const uint32_t Count : countTokens(Start.Text, Phrases.size()))
      MeanPrices.push_back(log2Cost(Start.Text.Items.size()) - log2Cost(Count));
    for (const std::u16string &Phrase : Phrases) {
      NextStates.push_back(closes(Phrase) ? v1::entry_start : FirstPhraseState);
      MarkBits =
          std::max(MarkBits, Options.Phrases.KeepsMarks ? widthFor(markOf(Phrase.back())) : 0);
    }
    Rules.FixedStates = {v1::entry_start, v1::after_far};
    for (const CopyMode Mode : {CopyMode::Same, CopyMode::Skip, CopyMode::Near, CopyMode::Far})
      Rules.FixedStates.insert(Rules.FixedStates.end(), CountBuckets, stateAfter(Mode));
    Rules.FixedStates.resize(FirstPhraseBin, v1::before_place);
    Rules.FirstOpenState = FirstPhraseState;
    Rules.ClosingMark = Options.ClosingMark;
    Rules.ListedPrice = 8 * Bit;
    Prices.BinCount = FirstPhraseBin + MostPhraseBins;
    Prices.BinInState.assign(size_t{Prices.BinCount} << v1::cell_state_bits, UntriedPrice);
  }

  CopyModel run() {
    for (int Done = 0, Left = rounds() - 1;; ++Done, --Left) {
      const Parser Parsing(Phrases);
      pricePhrases();
      // The first round has only a guess at the prices, and far copies would take over.
      const uint32_t FarTries = Left < ThoroughRounds ? 24 : 4;
      Effort = {.NearTries = 8,
                .FarTries = Options.FarDepth && Done ? FarTries : 0,
                .Beam = Left < ThoroughRounds ? 3U : 1U};
      Model.Parsed = parseWithCopies(Text, Hashes, Parsing, Prices, Options, Effort);
      const DictionaryPrices Stored =
          dictionaryPricesFor(Phrases.size(), MarkBits, Options.Phrases);
      const Definitions Defined =
          define(Phrases, Parsing, Model.Parsed.Expansions, Stored, Options.Phrases);
      Model.Learned.Parts = Defined.Parts;
      if (Done >= RoundsWithoutBins)
        cluster();
      if (!Left)
        return std::move(Model);
      priceCode(/*IsExact=*/Left < SettlingRounds);
      averagePrices();
      // Now and then, phrases that gain little make way for others.
      const bool Shakes = Left > SettlingRounds + 2 && Left % 3 == 0;
      if (Left >= ThoroughRounds)
        revise({Text, Phrases, Parsing, Model.Parsed, Defined, Prices, MeanPrices, Stored},
               /*Grows=*/Left > SettlingRounds, (Shakes ? 30 : 8) * Bit);
    }
  }

private:
  /// The first rounds; and the last ones, which add no phrases and of which some search harder.
  static constexpr int RoundsWithoutBins = 3, SettlingRounds = 6, ThoroughRounds = 2;

  /// A large text outgrows the caches, and later rounds gain least, so it gets fewer.
  int rounds() const {
    return Text.Items.size() > 1 << 22 ? 15 : Text.Items.size() > 1 << 20 ? 18 : 22;
  }

  /// Of a bin in a state: if it could not be chosen so far, and if it was not.
  static constexpr Cost UntriedPrice = 6 * Bit, UnseenPrice = 14 * Bit;
  /// Stands for the bin of a phrase that has none, and costs nothing.
  static constexpr uint32_t NoBin = 0;

  bool closes(Symbols Phrase) const { return markOf(Phrase.back()) == Options.ClosingMark; }
  bool hasBins() const { return Model.Binned.StateCount != 0; }
  uint32_t binOf(Token Phrase) const {
    return hasBins() ? Model.Binned.OfToken[Phrase] : Bins::None;
  }

  void cluster() {
    const ArrayRef<Move> Moves = Model.Parsed.Blocks.Items;
    if (!hasBins()) {
      const auto Root = static_cast<uint32_t>(squareRoot(Moves.size()));
      Rules.OpenBins = std::clamp(Root, 12U, MostPhraseBins);
      Rules.StateCount =
          std::min(FirstPhraseState + std::max(Root / 8, 2U), 1U << v1::cell_state_bits);
    }
    const Token FirstFixed = size32(Phrases);
    const auto ForEachPair = [&](auto Visit) {
      for (const Move &Step : Moves)
        Visit(Step.followsPhrase() ? Step.Before : FirstFixed + Step.state(NextStates),
              Step.isCopy() ? FirstFixed + bucketOfCount(Step.Mode, Step.Count).Bin : Step.Phrase);
    };
    improveBins(Model.Binned, Model.Learned, Company(ForEachPair, FirstFixed + FirstPhraseBin),
                Rules, hasBins() ? 2 : 4);
    for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase)
      if (binOf(Phrase) != Bins::None)
        NextStates[Phrase] = Model.Binned.NextState[binOf(Phrase)];
  }

  /// IsExact takes the lengths of the prefix codes, and not the entropy.
  void priceCode(bool IsExact) {
    std::vector<std::vector<uint64_t>> Counts(1 << v1::cell_state_bits,
                                              std::vector<uint64_t>(Prices.BinCount));
    for (const Move &Step : Model.Parsed.Blocks.Items)
      if (Step.isCopy())
        forEachValue(
            Step, Step.state(NextStates),
            [&](uint32_t State, const Bucket &Values, uint32_t) { ++Counts[State][Values.Bin]; });
      else
        ++Counts[Step.state(NextStates)][hasBins() ? binOf(Step.Phrase) : FirstPhraseBin];

    const uint32_t FirstFarBin = bucketOfCount(CopyMode::Far, 1).Bin;
    Cost *Price = Prices.BinInState.data();
    for (const std::vector<uint64_t> &Row : Counts) {
      const uint64_t Total = std::accumulate(Row.begin(), Row.end(), uint64_t{0});
      const std::vector<uint8_t> Lengths = IsExact ? binCodeLengths(Row) : std::vector<uint8_t>();
      for (uint32_t Bin = 0; Bin < Row.size(); ++Bin, ++Price) {
        const bool IsUntried = !Total || (!Effort.FarTries && Bin >= FirstFarBin);
        if (!Row[Bin])
          *Price = !IsExact && IsUntried && Bin < FirstPhraseBin ? UntriedPrice : UnseenPrice;
        else if (IsExact) // With a share of its place in the state's list.
          *Price = Lengths[Bin] * Bit + 4 * Bit / static_cast<Cost>(Row[Bin]);
        else
          *Price = log2Cost(Total) - log2Cost(Row[Bin]);
      }
    }
  }

  void pricePhrases() {
    std::vector<uint32_t> Sizes(Prices.BinCount);
    for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase)
      if (binOf(Phrase) != Bins::None)
        ++Sizes[binOf(Phrase)];
    for (size_t Row = 0; Row < Prices.BinInState.size(); Row += Prices.BinCount)
      Prices.BinInState[Row + NoBin] = 0;
    Prices.NextState = NextStates;
    Prices.Bin.clear();
    Prices.InBin.clear();
    for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase) {
      const uint32_t Bin = binOf(Phrase);
      Prices.Bin.push_back(Bin == Bins::None ? NoBin : Bin);
      Prices.InBin.push_back(Bin == Bins::None ? MeanPrices[Phrase] : log2Cost(Sizes[Bin]));
    }
  }

  void averagePrices() {
    pricePhrases();
    const ParsedText &Parsed = Model.Parsed;
    std::vector<Cost> Paid(Phrases.size());
    for (const Move &Step : Parsed.Blocks.Items)
      if (!Step.isCopy())
        Paid[Step.Phrase] += Prices.of(Step.state(NextStates), Step.Phrase);
    const Cost All = log2Cost(Parsed.Blocks.Items.size());
    for (Token Phrase = 0; Phrase < Phrases.size(); ++Phrase)
      if (const uint32_t Uses = Parsed.Uses[Phrase]; binOf(Phrase) != Bins::None)
        MeanPrices[Phrase] = Paid[Phrase] / Uses;
      else
        MeanPrices[Phrase] = Uses ? All - log2Cost(Uses) : All + Bit;
    pricePhrases();
  }

  void revise(const Round &Now, bool Grows, Cost Margin) {
    const std::vector<bool> Dropped = losingPhrases(Now, Margin);
    const size_t MostAdded = std::min(100 + Phrases.size() / 4, MostPhrases - Phrases.size());
    std::vector<Newcomer> Added;
    if (Grows && MostAdded)
      Added = promisingPhrases(Now, MostAdded, hasBins() ? Bit : 0);
    std::vector<uint32_t> &BinOfPhrase = Model.Binned.OfToken;
    for (Newcomer &Phrase : Added) {
      const uint32_t State =
          Phrase.Ending == NoToken ? FirstPhraseState : NextStates[Phrase.Ending];
      NextStates.push_back(closes(Phrase.Text) ? v1::entry_start : State);
      MeanPrices.push_back(Phrase.Price);
      Phrases.push_back(std::move(Phrase.Text));
    }
    BinOfPhrase.resize(Phrases.size(), Bins::None);
    const auto Compact = [&](auto &ByPhrase) {
      size_t Kept = 0;
      for (size_t Phrase = 0; Phrase < ByPhrase.size(); ++Phrase)
        if (Phrase >= Dropped.size() || !Dropped[Phrase])
          std::swap(ByPhrase[Kept++], ByPhrase[Phrase]);
      ByPhrase.resize(Kept);
    };
    Compact(Phrases);
    Compact(NextStates);
    Compact(MeanPrices);
    Compact(BinOfPhrase);
  }

  const SymbolText &Text;
  const CopyOptions &Options;
  const SourceHashes Hashes;
  CopyModel Model;
  std::vector<std::u16string> &Phrases;
  std::vector<uint32_t> &NextStates = Model.NextStates;
  /// By phrase, whether it has a bin or not.
  std::vector<Cost> MeanPrices;
  uint32_t MarkBits = 0;
  BinRules Rules;
  StatePrices Prices;
  ParseEffort Effort;
};

} // namespace

std::vector<uint8_t> binCodeLengths(ArrayRef<uint64_t> Counts) {
  std::vector<uint64_t> Seen;
  llvm::copy_if(Counts, std::back_inserter(Seen), [](uint64_t Count) { return Count != 0; });
  std::vector<uint8_t> Lengths(Counts.size());
  if (Seen.empty())
    return Lengths;
  const std::vector<uint8_t> OfSeen = prefixCodeLengths(Seen, LongestBinCode);
  for (size_t Bin = 0, Next = 0; Bin < Counts.size(); ++Bin)
    if (Counts[Bin])
      Lengths[Bin] = std::max<uint8_t>(OfSeen[Next++], 1);
  return Lengths;
}

CopyModel learnWithCopies(const SymbolText &Text, const CopyOptions &Options) {
  assert(!Text.Items.empty());
  return CopyLearner(Text, Options).run();
}

} // namespace espalier
