#include "methods/references/Repeats.h"

#include "support/Cost.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

#include <numeric>

namespace espalier {
namespace {

constexpr uint32_t FirstPhrase = Repeats::FirstPhrase;
constexpr size_t LongestRepeat = 200, MostRepeats = 20000;

class RepeatFinder {
public:
  explicit RepeatFinder(ArrayRef<std::u16string> Texts)
      : Texts(Texts), Prices(FirstPhrase, 6 * Bit) {
    uint64_t Bytes = 0;
    for (const std::u16string &Text : Texts)
      Bytes += Text.size();
    MeaningPrice = (widthFor(4 * Bytes) + 5) * Bit;
  }

  Repeats find() {
    parseAll();
    for (int Round = 0; Round < 24 && addPhrases(Round < 12); ++Round) {
      parseAll();
      dropPhrases(false);
      parseAll();
    }
    for (int Round = 0; dropPhrases(Round > 3); ++Round)
      parseAll();
    return std::move(Parsed);
  }

private:
  /// The cheapest symbols for Text, none of them longer than Longest (Wagner, 1973).
  SymbolList parse(std::u16string_view Text, size_t Longest) const {
    std::vector<std::pair<Cost, uint32_t>> Best(Text.size() + 1);
    for (size_t At = Text.size(); At--;) {
      uint32_t Node = Text[At];
      Best[At] = {Prices[Node] + Best[At + 1].first, Node};
      for (size_t End = At + 2; End <= std::min(Text.size(), At + Longest); ++End) {
        if (!(Node = Exits.lookup(Node << 9 | Text[End - 1])))
          break;
        if (const uint32_t Symbol = SymbolOfNode[Node])
          Best[At] = std::min(Best[At], {Prices[Symbol] + Best[End].first, Symbol});
      }
    }
    SymbolList Result;
    for (size_t At = 0; At < Text.size();
         At += Result.back() < FirstPhrase ? 1 : Phrases[Result.back() - FirstPhrase].size())
      Result.push_back(Best[At].second);
    return Result;
  }

  void buildTrie() {
    Exits.clear();
    SymbolOfNode.assign(FirstPhrase, 0);
    for (uint32_t Index = 0; Index < Phrases.size(); ++Index) {
      const std::u16string_view Phrase = Phrases[Index];
      uint32_t Node = Phrase[0];
      for (const char16_t Byte : Phrase.substr(1)) {
        Node = Exits.try_emplace(Node << 9 | Byte, size32(SymbolOfNode)).first->second;
        SymbolOfNode.resize(std::max<size_t>(SymbolOfNode.size(), Node + 1));
      }
      SymbolOfNode[Node] = FirstPhrase + Index;
    }
  }

  void parseAll() {
    buildTrie();
    Uses.assign(Prices.size(), 0);
    const auto Counted = [&](SymbolList Text) {
      for (const uint32_t Symbol : Text)
        ++Uses[Symbol];
      return Text;
    };
    Parsed = {{}, std::vector<SymbolList>(Phrases.size())};
    for (const std::u16string &Text : Texts)
      Parsed.Texts.push_back(Counted(parse(Text, LongestRepeat)));
    std::vector<uint32_t> Order(Phrases.size());
    std::iota(Order.begin(), Order.end(), 0);
    llvm::stable_sort(
        Order, [&](uint32_t A, uint32_t B) { return Phrases[A].size() > Phrases[B].size(); });
    for (const uint32_t Index : Order)
      if (Uses[FirstPhrase + Index]) {
        Parsed.Phrases[Index] = Counted(parse(Phrases[Index], Phrases[Index].size() - 1));
        // Where it first stands, it takes no symbol.
        --Uses[FirstPhrase + Index];
      }
    Total = std::accumulate(Uses.begin(), Uses.end(), uint64_t{1});
    for (auto [Price, Count] : llvm::zip(Prices, Uses))
      Price = Count ? priceOf(Count) : priceOf(1) + 2 * Bit;
  }

  Cost priceOf(uint64_t Count) const { return std::max(log2Cost(Total) - log2Cost(Count), Bit); }

  /// Of Count references in place of Body.
  Cost gainOf(ArrayRef<uint32_t> Body, uint64_t Count) const {
    Cost Saved = -priceOf(Count);
    for (const uint32_t Symbol : Body)
      Saved += Prices[Symbol];
    return Saved * static_cast<Cost>(Count) - MeaningPrice;
  }

  /// Those that do not pay. Many at once may each have hidden the worth of another.
  bool dropPhrases(bool OnlyUnused) {
    size_t Kept = 0;
    std::vector<bool> Drops;
    for (size_t Index = 0; Index < Phrases.size(); ++Index)
      Drops.push_back(
          !Uses[FirstPhrase + Index] ||
          (!OnlyUnused && gainOf(Parsed.Phrases[Index], Uses[FirstPhrase + Index]) < 0));
    for (size_t Index = 0; Index < Phrases.size(); ++Index)
      if (!Drops[Index]) {
        Prices[FirstPhrase + Kept] = Prices[FirstPhrase + Index];
        std::swap(Phrases[Kept++], Phrases[Index]);
      }
    Phrases.resize(Kept);
    Prices.resize(FirstPhrase + Kept);
    return Kept != Drops.size();
  }

  struct Candidate {
    Cost Gain;
    uint32_t Length;
    std::vector<uint32_t> Starts;
  };

  /// The repeats in All that would pay, best first.
  std::vector<Candidate> candidatesIn(ArrayRef<uint32_t> All) const {
    std::vector<Candidate> Found, Open(1, {0, 0, std::vector<uint32_t>(All.size())});
    std::iota(Open[0].Starts.begin(), Open[0].Starts.end(), 0);
    while (!Open.empty()) {
      Candidate Group = std::move(Open.back());
      Open.pop_back();
      const auto After = [&](uint32_t Start) { return All[Start + Group.Length]; };
      if (Group.Length > 1 && (Group.Gain = gainOf(All.slice(Group.Starts[0], Group.Length),
                                                   Group.Starts.size() - 1)) > 0)
        Found.push_back(Group);
      llvm::stable_sort(Group.Starts, [&](uint32_t A, uint32_t B) { return After(A) < After(B); });
      for (ArrayRef<uint32_t> Rest = Group.Starts; !Rest.empty() && Group.Length < 24;) {
        const ArrayRef<uint32_t> Same =
            Rest.take_while([&](uint32_t Start) { return After(Start) == After(Rest[0]); });
        if (Same.size() > 1 && After(Same[0]) != Gap)
          Open.push_back({0, Group.Length + 1, Same});
        Rest = Rest.drop_front(Same.size());
      }
    }
    llvm::stable_sort(Found,
                      [](const Candidate &A, const Candidate &B) { return A.Gain > B.Gain; });
    return Found;
  }

  /// Takes repeats that do not overlap; with OnlyBest, those that gain a good part of what the best
  /// does.
  bool addPhrases(bool OnlyBest) {
    SymbolList All;
    for (const SymbolList &Text : llvm::concat<const SymbolList>(Parsed.Texts, Parsed.Phrases)) {
      llvm::append_range(All, Text);
      All.push_back(Gap);
    }
    const std::vector<Candidate> Candidates = candidatesIn(All);
    const size_t Known = Phrases.size();
    llvm::BitVector Taken(size32(All));
    for (const Candidate &Tried : Candidates) {
      std::vector<uint32_t> Free;
      for (const uint32_t Start : Tried.Starts)
        if ((Free.empty() || Start >= Free.back() + Tried.Length) &&
            Taken.find_first_in(Start, Start + Tried.Length) < 0)
          Free.push_back(Start);
      const ArrayRef<uint32_t> Body = ArrayRef<uint32_t>(All).slice(Tried.Starts[0], Tried.Length);
      if (Free.size() < 2 || gainOf(Body, Free.size() - 1) <=
                                 (OnlyBest && Known < Phrases.size() ? Candidates[0].Gain / 3 : 0))
        continue;
      std::u16string Text;
      for (const uint32_t Symbol : Body)
        Text += Symbol < FirstPhrase ? std::u16string{static_cast<char16_t>(Symbol)}
                                     : Phrases[Symbol - FirstPhrase];
      if (Text.size() > LongestRepeat || Phrases.size() == MostRepeats)
        continue;
      for (const uint32_t Start : Free)
        Taken.set(Start, Start + Tried.Length);
      Phrases.push_back(std::move(Text));
      Prices.push_back(priceOf(Free.size() - 1));
    }
    return Phrases.size() != Known;
  }

  /// Stands between two texts.
  static constexpr uint32_t Gap = UINT32_MAX;

  const ArrayRef<std::u16string> Texts;
  std::vector<std::u16string> Phrases;
  /// By symbol.
  std::vector<Cost> Prices;
  std::vector<uint64_t> Uses;
  uint64_t Total = 1;
  Cost MeaningPrice = 0;
  Repeats Parsed;
  /// A trie of the phrases, whose first nodes are the bytes.
  llvm::DenseMap<uint32_t, uint32_t> Exits;
  std::vector<uint32_t> SymbolOfNode;
};

} // namespace

Repeats findRepeats(ArrayRef<std::u16string> Texts) { return RepeatFinder(Texts).find(); }

} // namespace espalier
