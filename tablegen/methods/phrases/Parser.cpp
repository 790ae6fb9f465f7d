#include "methods/phrases/Parser.h"

#include "support/Parallel.h"

#include <array>
#include <numeric>

namespace espalier {
namespace {

constexpr Cost Unreached = INT64_MAX / 2;

/// Parses batches of records side by side. MakeParse gives each batch its own scratch space.
template <class Factory> TokenText parseRecords(size_t Count, size_t Work, Factory MakeParse) {
  std::vector<TokenText> Batches(std::clamp<size_t>(Work / 16384, 1, 256));
  runInParallel(Batches.size(), [&](size_t Batch) {
    auto Parse = MakeParse();
    TokenText Parsed;
    const auto StartOf = [&](uint64_t Index) { return asSize(Count * Index / Batches.size()); };
    for (size_t Record = StartOf(Batch), End = StartOf(Batch + 1); Record < End; ++Record) {
      Parse(Record, Parsed.Items);
      Parsed.endRecord();
    }
    Batches[Batch] = std::move(Parsed);
  });
  TokenText Result;
  for (const TokenText &Batch : Batches) {
    for (const uint32_t End : llvm::drop_begin(Batch.Starts))
      Result.Starts.push_back(size32(Result.Items) + End);
    llvm::append_range(Result.Items, Batch.Items);
  }
  return Result;
}

} // namespace

size_t Parser::slotOf(uint32_t Node, Symbol Item) const {
  const uint64_t Key = uint64_t{Node} << 16 | Item;
  size_t Slot = asSize(Key * 0x9e3779b97f4a7c15 >> EdgeShift);
  while (Edges[Slot].Key != Key && Edges[Slot].Target)
    Slot = (Slot + 1) & (Edges.size() - 1);
  return Slot;
}

const Parser::Edge &Parser::advance(uint32_t Node, Symbol Item) const {
  for (;; Node = Fallback[Node])
    if (const Edge &Found = Edges[slotOf(Node, Item)]; Found.Target || !Node)
      return Found;
}

Parser::Parser(ArrayRef<std::u16string> Phrases)
    : Phrases(Phrases), Fallback(1), Matches(Phrases.size()) {
  size_t Total = 1;
  for (const std::u16string &Phrase : Phrases)
    Total += Phrase.size();
  Edges.resize(std::bit_ceil(Total + Total / 4 + 1));
  EdgeShift = 65 - widthFor(Edges.size());

  // One level at a time, so that every shorter suffix is complete before it is needed.
  std::vector<Token> Open(Phrases.size());
  std::iota(Open.begin(), Open.end(), 0);
  std::vector<uint32_t> Nodes(Phrases.size());
  for (uint32_t Depth = 0; !Open.empty(); ++Depth) {
    for (const Token Phrase : Open) {
      const uint32_t Parent = Nodes[Phrase];
      const Symbol Item = Phrases[Phrase][Depth];
      Edge &Link = Edges[slotOf(Parent, Item)];
      if (!Link.Target) {
        const Edge Suffix = Parent ? advance(Fallback[Parent], Item) : Edge();
        Link = {uint64_t{Parent} << 16 | Item, size32(Fallback), Suffix.Longest};
        Fallback.push_back(Suffix.Target);
      }
      Nodes[Phrase] = Link.Target;
      if (Phrases[Phrase].size() == Depth + 1)
        Matches[Phrase] = {Depth + 1, std::exchange(Link.Longest, Phrase)};
    }
    std::erase_if(Open, [&](Token Phrase) { return Phrases[Phrase].size() == Depth + 1; });
  }
}

void Parser::parseOne(ArrayRef<Symbol> Text, ArrayRef<Cost> Prices, Token Banned,
                      std::vector<Step> &Steps, std::vector<Token> &Out) const {
  Steps.resize(std::max(Steps.size(), Text.size() + 1));
  uint32_t Node = 0;
  for (size_t End = 1; End <= Text.size(); ++End) {
    const Edge &Link = advance(Node, Text[End - 1]);
    Node = Link.Target;
    Step Best{Unreached, NoToken};
    for (Token Phrase = Link.Longest == Banned ? Matches[Banned].Shorter : Link.Longest;
         Phrase != NoToken; Phrase = Matches[Phrase].Shorter) {
      const Cost Total = Steps[End - Matches[Phrase].Length].Total + Prices[Phrase];
      Best.Last = Total < Best.Total ? Phrase : Best.Last;
      Best.Total = std::min(Total, Best.Total);
    }
    Steps[End] = Best;
  }
  const ptrdiff_t First = std::ssize(Out);
  for (size_t End = Text.size(); End; End -= Matches[Out.back()].Length)
    Out.push_back(Steps[End].Last);
  std::reverse(Out.begin() + First, Out.end());
}

TokenText Parser::parse(const SymbolText &Text, ArrayRef<Cost> Prices) const {
  return parseRecords(Text.size(), Text.Items.size(), [&] {
    return [&, Steps = std::vector<Step>()](size_t Record, std::vector<Token> &Out) mutable {
      parseOne(Text[Record], Prices, NoToken, Steps, Out);
    };
  });
}

TokenText Parser::parsePhrases(ArrayRef<Cost> Prices) const {
  return parseRecords(Phrases.size(), Fallback.size(), [&] {
    return [&, Steps = std::vector<Step>()](size_t Phrase, std::vector<Token> &Out) mutable {
      const std::u16string &Text = Phrases[Phrase];
      if (Text.size() > 1)
        parseOne({Text.data(), Text.size()}, Prices, static_cast<Token>(Phrase), Steps, Out);
    };
  });
}

TokenText Parser::parse(const SymbolText &Text, const StatePrices &Prices) const {
  struct Path {
    Cost Total;
    Token Last;
    uint16_t State, Previous;
  };
  // The cheapest few ways to reach a position, each in another state.
  constexpr size_t Beam = 3;
  using Paths = std::array<Path, Beam>;
  const auto Offer = [](Paths &Kept, const Path &New) {
    if (New.Total >= Kept.back().Total)
      return;
    size_t At = 0;
    while (At + 1 < Beam && Kept[At].State != New.State)
      ++At;
    if (New.Total >= Kept[At].Total)
      return;
    for (; At && Kept[At - 1].Total > New.Total; --At)
      Kept[At] = Kept[At - 1];
    Kept[At] = New;
  };
  Paths NoPaths;
  NoPaths.fill({Unreached, NoToken, 0, 0});

  return parseRecords(Text.size(), Text.Items.size(), [&] {
    return [&, Steps = std::vector<Paths>()](size_t Record, std::vector<Token> &Out) mutable {
      const ArrayRef<Symbol> Symbols = Text[Record];
      Steps.assign(Symbols.size() + 1, NoPaths);
      Steps[0][0].Total = 0;
      uint32_t Node = 0;
      for (size_t End = 1; End <= Symbols.size(); ++End) {
        const Edge &Link = advance(Node, Symbols[End - 1]);
        Node = Link.Target;
        for (Token Phrase = Link.Longest; Phrase != NoToken; Phrase = Matches[Phrase].Shorter) {
          const Paths &From = Steps[End - Matches[Phrase].Length];
          const Cost *InState = &Prices.BinInState[Prices.Bin[Phrase]];
          Path Best{Unreached, Phrase, static_cast<uint16_t>(Prices.NextState[Phrase]), 0};
          for (size_t Way = 0; Way < Beam; ++Way) {
            const Cost Total = From[Way].Total + InState[size_t{From[Way].State} * Prices.BinCount];
            Best.Previous = Total < Best.Total ? static_cast<uint16_t>(Way) : Best.Previous;
            Best.Total = std::min(Total, Best.Total);
          }
          Best.Total += Prices.InBin[Phrase];
          Offer(Steps[End], Best);
        }
      }
      const ptrdiff_t First = std::ssize(Out);
      for (size_t End = Symbols.size(), Way = 0; End; End -= Matches[Out.back()].Length) {
        Out.push_back(Steps[End][Way].Last);
        Way = Steps[End][Way].Previous;
      }
      std::reverse(Out.begin() + First, Out.end());
    };
  });
}

} // namespace espalier
