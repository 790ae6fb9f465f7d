// Polynomial coding, and Hahn's method, which is the same with an escape digit.
#include "methods/records/CharacterCodes.h"

namespace espalier {
namespace {

uint64_t powerOf(uint64_t Base, uint32_t Exponent) {
  return Exponent ? Base * powerOf(Base, Exponent - 1) : 1;
}

uint32_t wordBits(const Polynomial &Word) { return widthFor(powerOf(Word.Base, Word.Digits) - 1); }

/// Keeps the word that writes a text in the fewest bits.
class WordSearch {
public:
  explicit WordSearch(const RecordBlocks &Blocks) : BlockCount(std::max(Blocks.size(), 1U)) {}

  void offer(uint32_t Base, bool HasEscapes, uint64_t DigitCount) {
    for (Polynomial Word{Base, 1, HasEscapes}; wordBits(Word) <= 32; ++Word.Digits) {
      // A block leaves half of its last word unused. A word of over 25 bits takes a wider load.
      const uint64_t Spent = DigitCount + BlockCount * (Word.Digits - 1) / 2;
      const uint64_t Bits = Spent * wordBits(Word) / Word.Digits + (wordBits(Word) > 25 ? 64 : 0);
      if (Bits < Least)
        std::tie(Least, Best) = std::tie(Bits, Word);
    }
  }

  Polynomial Best;

private:
  const uint64_t BlockCount;
  uint64_t Least = UINT64_MAX;
};

} // namespace

CodeStage writePolynomial(const RecordBlocks &Blocks, const Letters &Alphabet, Polynomial Word) {
  PolynomialLayout Fields{{},
                          Word.Base,
                          static_cast<uint32_t>(powerOf(Word.Base, Word.Digits - 1)),
                          wordBits(Word),
                          Word.HasEscapes,
                          0};
  CodeWriter Out(Alphabet.Values, 1);
  uint32_t Value = 0, Filled = 0;
  const auto Put = [&](uint32_t Digit) {
    Value = Value * Word.Base + Digit;
    if ((Filled = (Filled + 1) % Word.Digits) == 0)
      Out.Stream.write(std::exchange(Value, 0), Fields.word_bits);
  };
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    Out.startBlock();
    for (const uint8_t Byte : Blocks[Block]) {
      uint32_t Rank = Alphabet.Rank[Byte];
      for (; Word.HasEscapes && Rank >= Word.Base - 1; Rank -= Word.Base - 1)
        Put(0);
      Put(Rank + Word.HasEscapes);
    }
    while (Filled)
      Put(0);
  }
  return Out.finish("polynomial", Fields, Fields.word_bits > 25 ? 7 : 3,
                    {{"base", 1.0 * Word.Base}, {"digits_a_word", 1.0 * Word.Digits}});
}

CodeStage encodePolynomial(const RecordBlocks &Blocks) {
  const std::vector<uint8_t> Values = Histogram(Blocks.Text.Items).alphabet();
  WordSearch Search(Blocks);
  Search.offer(std::max(size32(Values), 2U), /*HasEscapes=*/false, Blocks.Text.Items.size());
  return writePolynomial(Blocks, Letters(Values), Search.Best);
}

CodeStage encodeHahn(const RecordBlocks &Blocks) {
  const Histogram Seen(Blocks.Text.Items);
  const Letters Alphabet(Seen.commonest());
  WordSearch Search(Blocks);
  for (uint32_t Base = 2; Base <= std::max(Alphabet.size(), 1U) + 1; ++Base) {
    uint64_t DigitCount = 0;
    for (uint32_t Rank = 0; Rank < Alphabet.size(); ++Rank)
      DigitCount += Seen.Counts[Alphabet.Values[Rank]] * (Rank / (Base - 1) + 1);
    Search.offer(Base, /*HasEscapes=*/true, DigitCount);
  }
  return writePolynomial(Blocks, Alphabet, Search.Best);
}

} // namespace espalier
