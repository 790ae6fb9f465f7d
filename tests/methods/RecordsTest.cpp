// The record codes and segment reordering, on the worked examples of the theses.
#include "Fixtures.h"

#include "methods/blobs/Blocks.h"
#include "methods/records/CharacterCodes.h"
#include "support/Parallel.h"
#include "support/PrefixCode.h"

#include <espalier/bits.h>

#include "llvm/ADT/StringExtras.h"

#include <numeric>

namespace espalier {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

std::string runCoded(StringRef Name, ArrayRef<StringRef> Texts) {
  const auto *Code =
      llvm::find_if(runCodes(), [&](const RunCode &Runs) { return Runs.Name == Name; });
  return llvm::toStringRef(Code->Encode(Texts).Coded[0]).str();
}

RecordBytes recordsOf(const Strings &Texts) {
  RecordBytes Text;
  for (const StringRef Word : Texts) {
    llvm::append_range(Text.Items, Word.bytes());
    Text.endRecord();
  }
  return Text;
}

uint64_t fieldOf(const Part &Packed, StringRef Name) {
  return llvm::find_if(Packed.Fields, [&](const Field &Slot) { return Slot.Name == Name; })->Value;
}

std::vector<uint32_t> wordsOf(const CodeStage &Coded, uint32_t Width) {
  std::vector<uint32_t> Words;
  for (uint32_t At = 0; At < Coded.StreamBits; At += Width)
    Words.push_back(v1::field_at(&Coded.Packed.Bytes[fieldOf(Coded.Packed, "stream")], At, Width));
  return Words;
}

std::string card(StringRef Text) { return Text.str() + std::string(80 - Text.size(), ' '); }

TEST(RunCodes, ChoppingKeeps28ColumnsOfTheCard) {
  const std::string Card = card("CECI EST UNE IMAGE DE CARTE");
  EXPECT_EQ(runCoded("chopping", {Card}), "\x1c" + Card.substr(0, 28));
  EXPECT_EQ(runCoded("chopping", {Card, "another length"}), "\x50\x1c" + Card.substr(0, 28));
}

TEST(RunCodes, HahnCountsLeadingBlanksAndDropsTrailingOnes) {
  EXPECT_EQ(runCoded("margins", {card("          0123456789")}), "\n\n0123456789");
  EXPECT_EQ(runCoded("margins", {card("")}), "\x50\0"s);
}

TEST(RunCodes, HaspHasFourControlBytes) {
  EXPECT_EQ(runCoded("hasp", {"XY" + std::string(40, ' ') + "-----Z"}),
            "\xc2XY\x9f\x89\xa5-\xc1Z\0"s);
}

TEST(RunCodes, WylburSplitsAtFifteen) {
  EXPECT_EQ(runCoded("wylbur", {card(std::string(17, ' ') + "STUVWXYZSTUVWXYZ")}),
            "\3\xf0\x2fSTUVWXYZSTUVWXY\1Z");
}

TEST(RunCodes, BitmapDropsTheNulls) {
  EXPECT_EQ(runCoded("bitmap", {"A1E0000X000456000000N00000"}), "\207A1EX\070456\020N\0"s);
}

uint64_t bitsOf(ArrayRef<uint64_t> Counts, CodeStage (*Encode)(const RecordBlocks &)) {
  std::string Text;
  for (size_t Letter = 0; Letter < Counts.size(); ++Letter)
    Text.append(Counts[Letter], static_cast<char>('A' + Letter));
  return Encode({recordsOf({Text})}).StreamBits;
}

TEST(PrefixCodes, HaveTheLengthsOfTheTheses) {
  EXPECT_THAT(shannonFanoLengths({40, 20, 12, 8, 8, 8, 4}), ElementsAre(1, 3, 3, 4, 4, 4, 4));
  EXPECT_EQ(bitsOf({30, 25, 15, 15, 10, 5}, encodeHuffman),
            2U * (30 + 25 + 15) + 3 * 15 + 4 * (10 + 5));
  EXPECT_EQ(bitsOf({15, 7, 6, 6, 5}, encodeShannonFano), 89U);
  EXPECT_EQ(bitsOf({15, 7, 6, 6, 5}, encodeHuffman), 87U);
}

TEST(Nibbles, ArePackedDecimalForDigits) {
  EXPECT_EQ(encodeNibbles({recordsOf({"0123456789"})}).StreamBits, 40U);
}

TEST(Digrams, HaveTheValuesOfSnydermanAndHunt) {
  std::vector<uint8_t> Order = llvm::arrayRefFromStringRef(" ABCDEFGHILMNOPRSTUVWJKQXYZ").vec();
  while (Order.size() < 88)
    Order.push_back(static_cast<uint8_t>(100 + Order.size()));
  const CodeStage Coded = writeDigrams({recordsOf({"   AAWEAUWJB"})}, Letters(Order),
                                       llvm::arrayRefFromStringRef(" AEIONTU"), 21);
  EXPECT_THAT(wordsOf(Coded, 8), ElementsAre(0x58, 0x59, 0x81, 0x83, 0xFF, 0x15, 0x02));
}

TEST(Polynomials, IncludeThreeDigitsInTenBits) {
  std::string Digits;
  for (int Number = 100; Number < 1000; ++Number)
    Digits += std::to_string(Number);
  const CodeStage Coded = encodePolynomial({recordsOf({Digits})});
  EXPECT_EQ(Coded.StreamBits, 9000U);
  EXPECT_EQ(wordsOf(Coded, 10)[307], 407U);
}

TEST(Polynomials, IncludeRadix50) {
  const StringRef Radix50 = " ABCDEFGHIJKLMNOPQRSTUVWXYZ$.%0123456789";
  const Letters Alphabet(llvm::arrayRefFromStringRef(Radix50).vec());
  EXPECT_THAT(wordsOf(writePolynomial({recordsOf({"ABCDEF"})}, Alphabet, {40, 3}), 16),
              ElementsAre(1683, 6606));
  EXPECT_EQ(
      fieldOf(encodePolynomial({recordsOf({Radix50.str() + Radix50.str()})}).Packed, "word_bits"),
      16U);
}

TEST(Hahn, WritesTheWordsOfTheThesis) {
  // Her positions skip the multiples of B, and ranks do not.
  std::string Text;
  for (const int Position : {5, 7, 20, 25, 45, 6, 9, 22, 10, 15})
    Text += static_cast<char>(Position - 1 - Position / 21);
  std::vector<uint8_t> Order(60);
  std::iota(Order.begin(), Order.end(), 0);
  EXPECT_THAT(wordsOf(writePolynomial({recordsOf({Text})}, Letters(Order), {21, 7, true}), 31),
              ElementsAre(461'310'696, 283'553'964));
}

TEST(Hahn, FindsAPairAsGoodAsAnyOfHers) {
  Dice Random(1976);
  std::string Text;
  while (Text.size() < 20000)
    Text += static_cast<char>(Random.below(1 + Random.below(1 + Random.below(60))));
  const RecordBytes Records = recordsOf({Text});
  const Letters Alphabet(Histogram(Records.Items).commonest());
  for (const Polynomial Word :
       {Polynomial{8, 10, true}, {14, 8, true}, {21, 7, true}, {35, 6, true}, {73, 5, true}})
    EXPECT_LE(encodeHahn({Records}).StreamBits,
              writePolynomial({Records}, Alphabet, Word).StreamBits);
}

TEST(BaseChange, TakesAtMostThreeBitsForSixLetters) {
  EXPECT_LE(encodeBaseChange({recordsOf({card("BABE CAB BED")})}).StreamBits, 240U + 8);
}

TEST(BaseChange, GathersScatteredHeavyColumnsInOneZone) {
  Dice Random(1976);
  Strings Cards(100, card(""));
  for (std::string &Card : Cards)
    for (const size_t Column : {3U, 40U, 79U})
      Card[Column] = Random.text("ABCDEFG", 1, 1)[0];
  EXPECT_LE(encodeBaseChange({recordsOf(Cards)}).StreamBits, 100U * (8 + 3 * 3));
}

TEST(LouisGavet, KeepsAThirdOnlyIfThatDecidesTheRest) {
  const auto Bits = [](StringRef Period) {
    std::string Text;
    while (Text.size() < 3000)
      Text += Period;
    return encodeLouisGavet({recordsOf({Text})}).StreamBits;
  };
  EXPECT_EQ(Bits("bcadda"), 1000U * (2 + 1));
  EXPECT_EQ(Bits("bcaadd"), 1000U * 2);
}

TEST(RecordCodes, WinWhereEntriesHaveNothingInCommon) {
  Dice Random(1976);
  Strings Readings(20000);
  for (std::string &Text : Readings)
    Text = Random.text("0123456789", 12, 12);
  const Plan Planned = planOf(tableOf(Readings, DataStructure::List, "get"), OptimizeFor::Size);
  EXPECT_EQ(Planned.chosen().Method, "polynomial");
  EXPECT_LT(Planned.chosen().Result->dataBytes(), 20000U * 5 + 32);
}

TEST(RecordCodes, AreNotRunOnALargeTableOfSentences) {
  Dice Random(1976);
  const Strings Vocabulary = {"expected ", "a ",    "type ",  "name ",
                              "before ",   "this ", "token ", "unknown "};
  Strings Sentences;
  while (Sentences.size() < 3000) {
    std::string &Next = Sentences.emplace_back(std::to_string(Sentences.size()));
    while (Next.size() < 40)
      Next += Vocabulary[Random.below(Vocabulary.size())];
  }
  for (const DataStructure Structure : {DataStructure::Set, DataStructure::List})
    for (const Candidate &Tried :
         planOf(tableOf(Sentences, Structure, "get"), OptimizeFor::Size).Candidates)
      EXPECT_TRUE(llvm::none_of(chains(), [&](const Chain &Stages) {
        return Stages.Name == Tried.Method;
      })) << Tried.title();
}

TEST(Segments, AreChainedByTheirNearestNeighbours) {
  const auto Segment = [](size_t Zeros, char Rest) {
    return std::string(Zeros, '\0') + std::string(512 - Zeros, Rest);
  };
  // 0x81 and 0x7f have one absolute value, which the thesis's listing confuses.
  EXPECT_THAT(chainSegments(Segment(0, '\x7f') + Segment(0, '\x81') + Segment(400, '\x7f') +
                            Segment(100, '\x7f') + "short"),
              ElementsAre(0, 3, 2, 1));
}

} // namespace
} // namespace espalier
