// The list of character codes, and those that need no search.
#include "methods/records/CharacterCodes.h"

#include "support/PrefixCode.h"

namespace espalier {

Letters::Letters(std::vector<uint8_t> Order) : Values(std::move(Order)) {
  for (size_t Place = 0; Place < Values.size(); ++Place)
    Rank[Values[Place]] = static_cast<uint8_t>(Place);
}

CodeStage encodeVerbatim(const RecordBlocks &Blocks) {
  CodeWriter Out({}, 8);
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    Out.startBlock();
    for (const uint8_t Byte : Blocks[Block])
      Out.Stream.write(Byte, 8);
  }
  VerbatimLayout Fields{};
  return Out.finish("verbatim", Fields, 1);
}

static CodeStage
encodePrefixCode(const RecordBlocks &Blocks,
                 function_ref<std::vector<uint8_t>(ArrayRef<uint64_t>)> LengthsOf) {
  const Histogram Seen(Blocks.Text.Items);
  const Letters Alphabet(Seen.commonest());
  std::vector<uint64_t> Counts;
  for (const uint8_t Value : Alphabet.Values)
    Counts.push_back(Seen.Counts[Value]);
  const CanonicalCode Code(LengthsOf(Counts));
  std::vector<uint8_t> ByLength;
  for (const uint32_t Symbol : Code.Order)
    ByLength.push_back(Alphabet.Values[Symbol]);

  CodeWriter Out(ByLength, 1);
  PrefixLayout Fields{};
  Fields.count_bits = widthFor(Code.Counts) > 8 ? 16 : 8;
  Fields.counts = Out.Tables.addArray("code lengths", Code.Counts, Fields.count_bits);
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    Out.startBlock();
    for (const uint8_t Byte : Blocks[Block])
      Code.write(Alphabet.Rank[Byte], Out.Stream);
  }
  Out.Inlined = CodeStage::Nowhere;
  return Out.finish("prefix_code", Fields, 1);
}

CodeStage encodeHuffman(const RecordBlocks &Blocks) {
  // No count that fits 32 bits gives a longer code, so this is Huffman's own.
  constexpr unsigned Unlimited = 48;
  return encodePrefixCode(
      Blocks, [](ArrayRef<uint64_t> Counts) { return prefixCodeLengths(Counts, Unlimited); });
}

CodeStage encodeShannonFano(const RecordBlocks &Blocks) {
  return encodePrefixCode(Blocks, shannonFanoLengths);
}

CodeStage encodeNibbles(const RecordBlocks &Blocks) {
  const Letters Alphabet(Histogram(Blocks.Text.Items).commonest());
  NibbleLayout Fields{};
  const uint32_t Short = Fields.short_count = std::min((256 - Alphabet.size()) / 15, 16U);
  CodeWriter Out(Alphabet.Values, 4);
  for (uint32_t Block = 0; Block < Blocks.size(); ++Block) {
    Out.startBlock();
    for (const uint8_t Byte : Blocks[Block]) {
      const uint32_t Rank = Alphabet.Rank[Byte];
      if (Rank >= Short)
        Out.Stream.write(Short + (Rank - Short) / 16, 4);
      Out.Stream.write(Rank < Short ? Rank : (Rank - Short) % 16, 4);
    }
  }
  Out.Inlined = CodeStage::Everywhere;
  return Out.finish("nibble", Fields, 1);
}

ArrayRef<CharacterCode> characterCodes() {
  static constexpr CharacterCode All[] = {{"", encodeVerbatim, 1},
                                          {"huffman", encodeHuffman, 9},
                                          {"shannon-fano", encodeShannonFano, 9},
                                          {"nibble", encodeNibbles, 3},
                                          {"digram", encodeDigrams, 3},
                                          {"polynomial", encodePolynomial, 2},
                                          {"hahn", encodeHahn, 4},
                                          {"base-change", encodeBaseChange, 2},
                                          {"louis-gavet", encodeLouisGavet, 20}};
  return All;
}

} // namespace espalier
