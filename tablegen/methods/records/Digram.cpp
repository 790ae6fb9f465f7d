#include "methods/records/CharacterCodes.h"

namespace espalier {

CodeStage writeDigrams(const RecordBlocks &Blocks, const Letters &Alphabet,
                       ArrayRef<uint8_t> Masters, uint32_t CombiningCount) {
  std::array<uint32_t, 256> FirstPair{};
  for (uint32_t Master = 0; Master < Masters.size(); ++Master)
    FirstPair[Masters[Master]] = Alphabet.size() + Master * CombiningCount;
  CodeWriter Out(Alphabet.Values, 8);
  Out.Tables.add("masters", Masters);
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    Out.startBlock();
    for (ArrayRef<uint8_t> Rest = Blocks[Block]; !Rest.empty();) {
      const bool Pairs =
          Rest.size() > 1 && FirstPair[Rest[0]] && Alphabet.Rank[Rest[1]] < CombiningCount;
      Out.Stream.write(Pairs ? FirstPair[Rest[0]] + Alphabet.Rank[Rest[1]] : Alphabet.Rank[Rest[0]],
                       8);
      Rest = Rest.drop_front(Pairs ? 2 : 1);
    }
  }
  DigramLayout Fields{{}, Alphabet.size(), CombiningCount, 0};
  Out.Inlined = CodeStage::Everywhere;
  return Out.finish(
      "digram", Fields, 1,
      {{"masters", 1.0 * size32(Masters)}, {"combining_letters", 1.0 * CombiningCount}});
}

CodeStage encodeDigrams(const RecordBlocks &Blocks) {
  const std::vector<uint8_t> &Text = Blocks.Text.Items;
  const Letters Alphabet(Histogram(Text).commonest());
  const uint32_t Count = Alphabet.size(), Spare = 256 - Count;
  std::vector<uint32_t> Pairs(Count * Count);
  for (size_t At = 1; At < Text.size(); ++At)
    ++Pairs[Alphabet.Rank[Text[At]] * Count + Alphabet.Rank[Text[At - 1]]];

  // More combining letters leave room for fewer masters: take the split that covers most pairs.
  Histogram Covered;
  std::vector<uint8_t> BestMasters;
  uint32_t BestCombining = 1;
  uint64_t Most = 0;
  for (uint32_t Combining = 1; Combining <= std::min(Count, Spare); ++Combining) {
    for (uint32_t First = 0; First < Count; ++First)
      Covered.Counts[Alphabet.Values[First]] += Pairs[(Combining - 1) * Count + First];
    if (Combining != Count && Spare / Combining == Spare / (Combining + 1))
      continue;
    std::vector<uint8_t> Masters = Covered.commonest();
    Masters.resize(std::min<size_t>(Masters.size(), Spare / Combining));
    uint64_t Total = 0;
    for (const uint8_t Master : Masters)
      Total += Covered.Counts[Master];
    if (Total > Most)
      std::tie(Most, BestMasters, BestCombining) = std::tie(Total, Masters, Combining);
  }
  return writeDigrams(Blocks, Alphabet, BestMasters, BestCombining);
}

} // namespace espalier
