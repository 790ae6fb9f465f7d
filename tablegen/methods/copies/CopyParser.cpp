#include "methods/copies/CopyParser.h"

#include <array>

namespace espalier {
namespace {

constexpr uint32_t NoCell = ~0U;

/// What the decoder's ring holds: a phrase, or a copy from another block.
struct RingCell {
  uint32_t At = 0, Block = 0;
  /// The phrase, or the first of the Count cells that are copied.
  uint32_t Content = 0;
  /// Nanoseconds of following it into other blocks.
  uint32_t Time = 0;
  /// The cell before it that has the same hash. Until its block is done, the first is the near one.
  std::array<uint32_t, 2> Earlier = {NoCell, NoCell};
  uint16_t Length = 0;
  uint8_t Count = 0, State = 0, Depth = 0;
};

/// One way to reach a position of a record.
struct Arrival {
  static constexpr Cost Never = INT64_MAX / 2;

  Cost Total = Never;
  uint32_t From = 0;
  /// The phrase, or the first cell that is copied.
  uint32_t Content = 0;
  /// The decoder's source after the move.
  uint32_t Source = 0, SourceBlock = 0;
  /// Count is 0 for a phrase.
  uint8_t Count = 0, State = 0;
  CopyMode Mode = CopyMode::Same;
  bool IsOnPath = false;
};

class CopyParser {
public:
  CopyParser(const SymbolText &Text, const SourceHashes &Hashes, const Parser &Phrases,
             const StatePrices &Prices, const CopyOptions &Options, const ParseEffort &Effort)
      : Text(Text), Hashes(Hashes), Phrases(Phrases), Prices(Prices), Options(Options),
        Effort(Effort), Beam(Effort.Beam), NearHeads(1 << SourceHashes::NearBits, NoCell) {
    for (std::vector<uint32_t> &Heads : FarHeads)
      Heads.assign(Effort.FarTries ? Hashes.FarCount : 0, NoCell);
    for (uint32_t State = 0; State < Prices.BinInState.size() / Prices.BinCount; ++State) {
      CountPrices.emplace_back();
      for (const CopyMode Mode : {CopyMode::Same, CopyMode::Skip, CopyMode::Near, CopyMode::Far})
        for (uint32_t Count = 1; Count <= v1::to_the_end; ++Count)
          CountPrices.back()[static_cast<size_t>(Mode)][Count] =
              priceOf(State, bucketOfCount(Mode, Count));
    }
  }

  ParsedText run() {
    Result.Uses.resize(Prices.Bin.size());
    const uint32_t InBlock = 1U << Options.BlockLog;
    for (Block = 0; Block * InBlock < Text.size(); ++Block) {
      FirstCells.push_back(size32(Cells));
      uint32_t Source = size32(Cells);
      for (uint32_t Record = Block * InBlock; Record < std::min(Text.size(), (Block + 1) * InBlock);
           ++Record)
        parseRecord(Record, std::exchange(Source, size32(Cells)));
      finishBlock();
    }
    countExpansions();
    return std::move(Result);
  }

private:
  /// A position this much dearer than a later one starts no move.
  static constexpr Cost Hopeless = 6 * Bit;
  /// The same for an arrival beside the cheapest, and its copies.
  static constexpr Cost HopelessArrival = 8 * Bit;
  /// A move this long is taken whole, which keeps the time low where everything repeats.
  static constexpr uint32_t AmpleLength = 160;
  static constexpr uint32_t Lookahead = 16, SkipsTried = 5, LongestTrail = 256;

  Cost priceOf(uint32_t State, const Bucket &Values) const {
    return Prices.BinInState[State * Prices.BinCount + Values.Bin] + Values.Bits * Bit;
  }
  Cost numberPrice(uint32_t State, uint32_t Number) const {
    return priceOf(State, bucketOfNumber(Number));
  }
  uint32_t readsOf(uint32_t Record) const {
    return Options.Reads.empty() ? 1 : Options.Reads[Record];
  }

  void finishBlock() {
    Result.Blocks.endRecord();
    for (uint32_t Index = FirstCells.back(); Index < Cells.size(); ++Index) {
      RingCell &Done = Cells[Index];
      NearHeads[Hashes.nearby(Done.At)] = NoCell;
      const bool IsSource = Effort.FarTries && Done.Depth < Options.FarDepth &&
                            Index - FirstCells.back() < 1U << v1::cell_place_bits;
      for (unsigned Chain = 0; IsSource && Chain < FarHeads.size(); ++Chain)
        Done.Earlier[Chain] = std::exchange(FarHeads[Chain][Hashes.afar(Done.At, Chain)], Index);
    }
  }

  void push(RingCell Added, uint32_t At) {
    Added.At = At;
    Added.Block = Block;
    Added.Earlier[0] = std::exchange(NearHeads[Hashes.nearby(At)], size32(Cells));
    Cells.push_back(Added);
  }

  void pushCellsOf(uint32_t Way) {
    const Arrival &Step = Arrivals[Way];
    uint32_t At = Base + Step.From / Beam;
    RingCell Whole{.Content = Step.Content,
                   .Length = static_cast<uint16_t>(Base + Way / Beam - At),
                   .State = Step.State};
    if (!Step.Count)
      return push(Whole, At);
    if (Step.SourceBlock == Block) {
      for (uint32_t Index = Step.Content; Index < Step.Source; At += Cells[Index++].Length)
        push(Cells[Index], At);
      return;
    }
    Whole.Count = static_cast<uint8_t>(Step.Source - Step.Content);
    Whole.Time = FarTime + CellTime * (Step.Source - FirstCells[Step.SourceBlock]);
    for (const RingCell &Inner : ArrayRef<RingCell>(Cells).slice(Step.Content, Whole.Count)) {
      Whole.Depth = std::max(Whole.Depth, static_cast<uint8_t>(Inner.Depth + 1));
      Whole.Time += Inner.Time;
    }
    push(Whole, At);
  }

  /// Makes Cells those of the path to an arrival, so that a record can copy from itself. It gives
  /// up past MostSteps, which keeps the time linear where paths never meet.
  bool follow(uint32_t Way, size_t MostSteps) {
    Trail.clear();
    for (; !Arrivals[Way].IsOnPath; Way = Arrivals[Way].From) {
      if (Trail.size() == MostSteps)
        return false;
      Trail.push_back(Way);
    }
    for (; Path.back().Way != Way; Path.pop_back())
      Arrivals[Path.back().Way].IsOnPath = false;
    for (; Cells.size() > Path.back().CellCount; Cells.pop_back())
      NearHeads[Hashes.nearby(Cells.back().At)] = Cells.back().Earlier[0];
    for (const uint32_t Step : llvm::reverse(Trail)) {
      pushCellsOf(Step);
      Arrivals[Step].IsOnPath = true;
      Path.push_back({Step, size32(Cells)});
    }
    return true;
  }

  void offer(uint32_t To, const Arrival &New) {
    Arrival *Kept = &Arrivals[size_t{To} * Beam];
    uint32_t Place = 0;
    while (Place + 1 < Beam && Kept[Place].Total != Arrival::Never &&
           (Kept[Place].State != New.State || Kept[Place].Source != New.Source))
      ++Place;
    if (Kept[Place].Total <= New.Total)
      return;
    for (; Place && Kept[Place - 1].Total > New.Total; --Place)
      Kept[Place] = Kept[Place - 1];
    Kept[Place] = New;
    Cheapest[To] = Kept[0].Total;
    Farthest = std::max(Farthest, To);
  }

  bool mayGain(uint32_t To, Cost Total) const {
    return Total < Arrivals[size_t{To} * Beam + Beam - 1].Total;
  }

  /// Offers each copy that starts with the cell First.
  void tryCopy(uint32_t Way, uint32_t At, uint32_t First) {
    const Symbol *Wanted = &Text.Items[Base + At];
    const Symbol *Found = &Text.Items[Cells[First].At];
    // Both records end with the closing mark, which stops this.
    const auto Matches = [&](uint32_t From, uint32_t To) {
      for (; From != To; ++From)
        if (Wanted[From] != Found[From])
          return false;
      return true;
    };
    if (!Matches(0, Cells[First].Length))
      return;

    const Arrival &Here = Arrivals[Way];
    const uint32_t SourceBlock = Cells[First].Block, Place = First - FirstCells[SourceBlock];
    const bool IsFar = SourceBlock != Block;
    if (IsFar ? Place >> v1::cell_place_bits : Cells.size() - First > v1::ring_cells)
      return;
    // The source may also be reached from where it is.
    const bool Follows = Here.SourceBlock == SourceBlock && Here.Source <= First &&
                         First - Here.Source < 1U << v1::cell_distance_bits;
    const CopyMode Anew = IsFar ? CopyMode::Far : CopyMode::Near;
    const CopyMode Onward = First == Here.Source ? CopyMode::Same : CopyMode::Skip;
    const Cost AnewPrice = IsFar ? numberPrice(v1::before_block, Block - SourceBlock) +
                                       numberPrice(v1::before_place, Place)
                                 : numberPrice(v1::before_near, size32(Cells) - First);
    const Cost OnwardPrice = !Follows ? Arrival::Never / 2
                             : Onward == CopyMode::Same
                                 ? 0
                                 : numberPrice(v1::before_skip, First - Here.Source);

    const auto &ByMode = CountPrices[Here.State];
    const uint32_t End = IsFar ? FirstCells[SourceBlock + 1] : size32(Cells);
    Cost Total = Here.Total + (IsFar ? TimePrice * (FarTime + CellTime * Place) : 0);
    for (uint32_t Count = 1, Length = Cells[First].Length;; ++Count) {
      const RingCell &Last = Cells[First + Count - 1];
      if (IsFar && Last.Depth >= Options.FarDepth)
        return;
      Total += TimePrice * (Last.Time + (IsFar ? CellTime : 0));
      const bool Closes = Last.State == v1::entry_start;
      if (Closes || Count <= LongestCopy) {
        const uint32_t Written = Closes ? v1::to_the_end : Count;
        const Cost AsAnew = ByMode[static_cast<size_t>(Anew)][Written] + AnewPrice;
        const Cost AsOnward = ByMode[static_cast<size_t>(Onward)][Written] + OnwardPrice;
        if (const Cost Sum = Total + std::min(AsAnew, AsOnward); mayGain(At + Length, Sum))
          offer(At + Length, {.Total = Sum,
                              .From = Way,
                              .Content = First,
                              .Source = First + Count,
                              .SourceBlock = SourceBlock,
                              .Count = static_cast<uint8_t>(Written),
                              .State = IsFar && !Closes ? uint8_t{v1::after_far} : Last.State,
                              .Mode = AsOnward <= AsAnew ? Onward : Anew});
      }
      if (Closes || Count == v1::to_the_end || First + Count == End)
        return;
      const uint32_t Longer = Length + Cells[First + Count].Length;
      if (!Matches(std::exchange(Length, Longer), Longer))
        return;
    }
  }

  void tryCopies(uint32_t At) {
    for (uint32_t Way = At * Beam; Way < (At + 1) * Beam; ++Way) {
      const Arrival &Here = Arrivals[Way];
      if (Here.Total >= Cheapest[At] + HopelessArrival || !follow(Way, LongestTrail))
        return;
      const uint32_t End = std::min(Here.Source + SkipsTried, size32(Cells));
      for (uint32_t First = Here.Source; First < End && Cells[First].Block == Here.SourceBlock;
           ++First)
        tryCopy(Way, At, First);
      for (uint32_t First = NearHeads[Hashes.nearby(Base + At)], Tries = Effort.NearTries;
           First != NoCell && Tries--; First = Cells[First].Earlier[0])
        tryCopy(Way, At, First);
      for (unsigned Chain = 0; Effort.FarTries && Way == At * Beam && Chain < 2; ++Chain)
        for (uint32_t First = FarHeads[Chain][Hashes.afar(Base + At, Chain)],
                      Tries = Effort.FarTries;
             First != NoCell && Tries-- &&
             !((Block - Cells[First].Block) >> v1::cell_distance_bits);
             First = Cells[First].Earlier[Chain])
          tryCopy(Way, At, First);
    }
  }

  void tryPhrases(uint32_t At) {
    for (uint32_t Index = FirstMatch[At]; Index != NoCell; Index = Found[Index].Other) {
      const auto [End, Phrase, Other] = Found[Index];
      for (uint32_t Way = At * Beam; Way < (At + 1) * Beam; ++Way) {
        const Arrival &Here = Arrivals[Way];
        const Cost Total = Here.Total + Prices.of(Here.State, Phrase);
        if (mayGain(End, Total))
          offer(End, {.Total = Total,
                      .From = Way,
                      .Content = Phrase,
                      .Source = Here.Source,
                      .SourceBlock = Here.SourceBlock,
                      .State = static_cast<uint8_t>(Prices.NextState[Phrase])});
      }
    }
  }

  void parseRecord(uint32_t Record, uint32_t Source) {
    const uint32_t Length = size32(Text[Record]), FirstCell = size32(Cells);
    Base = Text.Starts[Record];
    TimePrice = Options.TimePrice * readsOf(Record);
    Found.clear();
    FirstMatch.assign(Length, NoCell);
    Phrases.forEachMatch(Text[Record], [&](uint32_t Start, uint32_t End, Token Phrase) {
      Found.push_back({End, Phrase, std::exchange(FirstMatch[Start], size32(Found))});
    });
    Arrivals.assign(size_t{Length + 1} * Beam, {});
    Cheapest.assign(Length + Lookahead + 1, Arrival::Never);
    Arrivals[0] = {.Total = 0, .Source = Source, .SourceBlock = Block, .IsOnPath = true};
    Cheapest[0] = 0;
    Path = {{0, FirstCell}};
    Farthest = 0;
    for (uint32_t At = 0; At < Length; At = Farthest - At < AmpleLength ? At + 1 : Farthest) {
      const Cost *Later = &Cheapest[At + 1];
      if (Cheapest[At] == Arrival::Never ||
          Cheapest[At] > *std::min_element(Later, Later + Lookahead) + Hopeless)
        continue;
      tryPhrases(At);
      if (Effort.NearTries)
        tryCopies(At);
    }
    follow(Length * Beam, SIZE_MAX);
    for (size_t Index = 1; Index < Path.size(); ++Index)
      addMove(Path[Index - 1].CellCount, Path[Index].Way);

    // Each read of a later record of the block passes these cells too.
    const uint32_t Later = ~Record % (1U << Options.BlockLog);
    for (uint32_t Index = FirstCell; Index < Cells.size(); ++Index)
      Result.Time += uint64_t{readsOf(Record)} * (CellTime * (1 + Later) + Cells[Index].Time);
    CellReads.resize(Cells.size(), readsOf(Record));
  }

  /// CellCount is that of the cells before it.
  void addMove(uint32_t CellCount, uint32_t Way) {
    const Arrival &Step = Arrivals[Way], &Before = Arrivals[Step.From];
    Move Added{.At = Base + Step.From / Beam,
               .Length = Way / Beam - Step.From / Beam,
               .Mode = Step.Mode,
               .Count = Step.Count,
               .Price = Step.Total - Before.Total};
    if (Step.From)
      Added.Before = Cells[CellCount - 1].Count ? Move::AfterFar : Cells[CellCount - 1].Content;
    if (!Step.Count) {
      Added.Phrase = Step.Content;
      ++Result.Uses[Step.Content];
    } else if (Step.Mode == CopyMode::Far) {
      Added.Number = Block - Step.SourceBlock;
      Added.Place = static_cast<uint8_t>(Step.Content - FirstCells[Step.SourceBlock]);
    } else {
      Added.Number =
          Step.Mode == CopyMode::Near ? CellCount - Step.Content : Step.Content - Before.Source;
    }
    Result.Blocks.Items.push_back(Added);
  }

  void countExpansions() {
    Result.Expansions.resize(Result.Uses.size());
    for (size_t Index = Cells.size(); Index--;) {
      const RingCell &Read = Cells[Index];
      for (uint32_t Inner = 0; Inner < Read.Count; ++Inner)
        CellReads[Read.Content + Inner] += CellReads[Index];
      if (!Read.Count)
        Result.Expansions[Read.Content] += CellReads[Index];
    }
  }

  const SymbolText &Text;
  const SourceHashes &Hashes;
  const Parser &Phrases;
  const StatePrices &Prices;
  const CopyOptions &Options;
  const ParseEffort &Effort;
  const uint32_t Beam;
  /// By state, mode and count.
  std::vector<std::array<std::array<Cost, v1::to_the_end + 1>, 4>> CountPrices;
  ParsedText Result;

  /// Those of all blocks so far, and how often each is read in its own record.
  std::vector<RingCell> Cells;
  std::vector<uint32_t> CellReads;
  /// By block.
  std::vector<uint32_t> FirstCells;
  /// By hash, the latest cell: of this block, and of those before it.
  std::vector<uint32_t> NearHeads;
  std::array<std::vector<uint32_t>, 2> FarHeads;
  uint32_t Block = 0;

  // Of the record that is being parsed.
  uint32_t Base = 0, Farthest = 0;
  Cost TimePrice = 0;
  /// The phrases in it, in a list for each position where some start.
  struct PhraseMatch {
    uint32_t End;
    Token Phrase;
    uint32_t Other;
  };
  std::vector<PhraseMatch> Found;
  std::vector<uint32_t> FirstMatch;
  /// Beam for each position, cheapest first; and the total of each position's first.
  std::vector<Arrival> Arrivals;
  std::vector<Cost> Cheapest;
  /// The arrivals whose cells stand in Cells, with the count of those after each.
  struct PathStep {
    uint32_t Way, CellCount;
  };
  std::vector<PathStep> Path;
  std::vector<uint32_t> Trail;
};

} // namespace

SourceHashes::SourceHashes(const SymbolText &Text)
    : FarCount(1U << std::min(widthFor(Text.Items.size() / 4), MostFarBits)) {
  constexpr size_t NearLength = 3, ShortLength = 5, LongLength = 12;
  Hashes.reserve(Text.Items.size());
  for (size_t Record = 0; Record < Text.size(); ++Record)
    for (ArrayRef<Symbol> Rest = Text[Record]; !Rest.empty(); Rest = Rest.drop_front()) {
      const auto HashOf = [&](size_t Length, uint32_t Bits) {
        uint64_t Code = 0;
        for (const Symbol Item : Rest.take_front(Length))
          Code = extendHash(Code, Item);
        return Code >> (64 - Bits);
      };
      Hashes.push_back(HashOf(NearLength, NearBits) | HashOf(ShortLength, MostFarBits) << NearBits |
                       HashOf(LongLength, MostFarBits) << (NearBits + MostFarBits));
    }
}

ParsedText parseWithCopies(const SymbolText &Text, const SourceHashes &Hashes,
                           const Parser &Phrases, const StatePrices &Prices,
                           const CopyOptions &Options, const ParseEffort &Effort) {
  return CopyParser(Text, Hashes, Phrases, Prices, Options, Effort).run();
}

} // namespace espalier
