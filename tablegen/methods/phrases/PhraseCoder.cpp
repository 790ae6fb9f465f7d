#include "methods/phrases/PhraseCoder.h"

#include "support/PrefixCode.h"
#include "support/Strings.h"

#include <espalier/tokens.h>

#include <map>

namespace espalier {

/// Renumbers bins and states so that none is unused.
static Bins withoutGaps(const Bins &Sparse) {
  Bins Dense{1, Sparse.OfToken, {}};
  std::vector<uint32_t> BinNumbers(Sparse.NextState.size(), Bins::None);
  std::vector<uint32_t> StateNumbers(Sparse.StateCount, Bins::None);
  StateNumbers[0] = 0;
  for (uint32_t &Bin : Dense.OfToken) {
    if (Bin == Bins::None)
      continue;
    if (BinNumbers[Bin] == Bins::None) {
      uint32_t &State = StateNumbers[Sparse.NextState[Bin]];
      if (State == Bins::None)
        State = Dense.StateCount++;
      BinNumbers[Bin] = size32(Dense.NextState);
      Dense.NextState.push_back(State);
    }
    Bin = BinNumbers[Bin];
  }
  return Dense;
}

PhraseCoder::PhraseCoder(const SymbolText &Text, const PhraseOptions &Options, Packer &Out,
                         PhraseLayout &Fields) {
  Grammar Learned = learnPhrases(Text, Options);
  if (Options.Compact && !Text.Items.empty())
    Binned = withoutGaps(chooseBins(Text, Learned, Options));
  Dictionary = packDictionary(Out, Learned, Binned.OfToken, Options);
  static_cast<DictionaryFields &>(Fields) = Dictionary.Fields;
  Phrases = std::move(Learned.Phrases);
  Parsed = std::move(Learned.Text);
  if (Binned.StateCount) {
    packBins(Out, Fields);
    packStates(Out, Fields);
  }
}

void PhraseCoder::packBins(Packer &Out, PhraseLayout &Fields) {
  const size_t BinCount = Binned.NextState.size();
  std::vector<uint32_t> Firsts(BinCount, NoToken), Sizes(BinCount), ShortCounts;
  for (Token Phrase = 0; Phrase < Binned.OfToken.size(); ++Phrase)
    if (const uint32_t Bin = Binned.OfToken[Phrase]; Bin != Bins::None) {
      Firsts[Bin] = std::min(Firsts[Bin], Dictionary.Numbers[Phrase]);
      ++Sizes[Bin];
    }
  ShortCounts.reserve(BinCount);
  for (const uint32_t Size : Sizes)
    ShortCounts.push_back((1U << widthFor(Size)) - Size);

  IndexCodes.resize(Binned.OfToken.size());
  for (Token Phrase = 0; Phrase < Binned.OfToken.size(); ++Phrase)
    if (const uint32_t Bin = Binned.OfToken[Phrase]; Bin != Bins::None) {
      const uint32_t Index = Dictionary.Numbers[Phrase] - Firsts[Bin], Width = widthFor(Sizes[Bin]);
      IndexCodes[Phrase] = Index < ShortCounts[Bin] ? Codeword{Index, Width - 1}
                                                    : Codeword{Index + ShortCounts[Bin], Width};
    }

  Fields.state_count = Binned.StateCount;
  Fields.state_bits = widthFor(Binned.StateCount - 1);
  Fields.short_count_bits = widthFor(ShortCounts);
  const uint32_t Before = v1::token_index_bits + Fields.state_bits + Fields.short_count_bits;
  Fields.bin_bits = roundedWidth(Before + Fields.token_bits, 7);
  BitWriter Records;
  for (size_t Bin = 0; Bin < BinCount; ++Bin) {
    Records.write(64 - widthFor(Sizes[Bin]), v1::token_index_bits);
    Records.write(Binned.NextState[Bin], Fields.state_bits);
    Records.write(ShortCounts[Bin], Fields.short_count_bits);
    Records.write(Firsts[Bin], Fields.bin_bits - Before);
  }
  Fields.bins = Out.add("bins", Records);
}

void PhraseCoder::packStates(Packer &Out, PhraseLayout &Fields) {
  constexpr uint32_t LongestCode = 8;
  const size_t BinCount = Binned.NextState.size();
  std::vector<uint64_t> Seen(Binned.StateCount * BinCount);
  for (size_t Record = 0; Record < Parsed.size(); ++Record) {
    uint32_t State = 0;
    for (const Token Phrase : Parsed[Record]) {
      ++Seen[State * BinCount + Binned.OfToken[Phrase]];
      State = Binned.NextState[Binned.OfToken[Phrase]];
    }
  }

  BinCodes.resize(Seen.size());
  BitWriter States;
  std::vector<uint8_t> Lists;
  for (size_t Row = 0; Row < Seen.size(); Row += BinCount) {
    std::vector<uint8_t> Used, Biases;
    std::vector<uint64_t> Counts;
    for (size_t Bin = 0; Bin < BinCount; ++Bin)
      if (Seen[Row + Bin]) {
        Used.push_back(static_cast<uint8_t>(Bin));
        Counts.push_back(Seen[Row + Bin]);
      }
    // The decoder reads one token past the end, so every state needs some code.
    if (Used.empty()) {
      Used = {0};
      Counts = {1};
    }
    const std::vector<uint8_t> Lengths = prefixCodeLengths(Counts, LongestCode);
    const uint32_t List = size32(Lists);
    for (uint32_t Length = 0, Code = 0; Length <= LongestCode; ++Length, Code *= 2) {
      Biases.push_back(static_cast<uint8_t>(size32(Lists) - List - Code));
      for (size_t Index = 0; Index < Used.size(); ++Index)
        if (Lengths[Index] == Length) {
          BinCodes[Row + Used[Index]] = {Code++, Length};
          Lists.push_back(Used[Index]);
        }
      if (Length < LongestCode)
        States.write(128 - (Code << (LongestCode - 1 - Length)), 8);
    }
    for (const uint8_t Bias : Biases)
      States.write(Bias, 8);
    States.write(List, 16);
  }
  Fields.states = Out.add("states", States);
  Fields.lists = Out.add("lists", Lists);
}

void PhraseCoder::write(size_t Record, BitWriter &Out) const {
  uint32_t State = 0;
  for (const Token Phrase : Parsed[Record]) {
    if (!Binned.StateCount) {
      Out.write(Dictionary.Numbers[Phrase], Dictionary.Fields.token_bits);
      continue;
    }
    const uint32_t Bin = Binned.OfToken[Phrase];
    for (const Codeword &Code :
         {BinCodes[State * Binned.NextState.size() + Bin], IndexCodes[Phrase]})
      Out.writeCode(Code.Bits, Code.Length);
    State = Binned.NextState[Bin];
  }
}

uint64_t PhraseCoder::pieceCount() const {
  uint64_t Pieces = 0;
  for (const Token Phrase : Parsed.Items)
    Pieces += Dictionary.PieceCounts[Phrase];
  return Pieces;
}

std::vector<PhraseUse> PhraseCoder::bestPhrases() const {
  return bestPhrasesOf(Phrases, countTokens(Parsed, Phrases.size()));
}

std::vector<PhraseUse> bestPhrasesOf(ArrayRef<std::u16string> Phrases, ArrayRef<uint32_t> Counts) {
  constexpr size_t Most = 25;
  // Phrases that differ only in their marks look alike, and are shown as one.
  std::map<std::string, PhraseUse> ByText;
  for (const auto &[Phrase, Uses] : llvm::zip(Phrases, Counts)) {
    if (Uses < 2 || Phrase.size() < 2)
      continue;
    std::string Text;
    for (const Symbol Item : Phrase)
      Text += markOf(Item) ? "\u00b6" : std::string(1, static_cast<char>(Item));
    ByText.try_emplace(Text, PhraseUse{escaped(Text), 0, Phrase.size()}).first->second.Uses += Uses;
  }
  std::vector<PhraseUse> Best;
  for (auto &[Text, Use] : ByText)
    Best.push_back(std::move(Use));
  llvm::stable_sort(Best,
                    [](const PhraseUse &A, const PhraseUse &B) { return A.worth() > B.worth(); });
  Best.resize(std::min(Best.size(), Most));
  return Best;
}

} // namespace espalier
