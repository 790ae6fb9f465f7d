// The codes for single characters. Each has a runtime header with its format.
#pragma once

#include "methods/records/Layouts.h"
#include "methods/records/Stages.h"

namespace espalier {

/// The byte values of a text in some order, and each one's place in it.
struct Letters {
  explicit Letters(std::vector<uint8_t> Order);
  uint32_t size() const { return size32(Values); }

  std::vector<uint8_t> Values;
  std::array<uint8_t, 256> Rank{};
};

/// Lays out a character code: its letters, any tables, and last the stream.
class CodeWriter {
public:
  /// Offsets count in units of UnitBits.
  CodeWriter(ArrayRef<uint8_t> LetterValues, uint32_t UnitBits) : UnitBits(UnitBits) {
    Tables.add("letters", LetterValues);
  }

  void startBlock() { Offsets.push_back(static_cast<uint32_t>(Stream.bitCount() / UnitBits)); }

  /// The decoder's widest load, at the stream's end, takes Padding bytes.
  template <class CodeLayout>
  CodeStage finish(StringRef Decoder, CodeLayout &Fields, uint32_t Padding,
                   std::vector<Measure> Found = {}) {
    Fields.stream = Tables.size();
    Tables.add("records", Stream);
    Part Packed = Tables.finish(Decoder, Fields, Fields.fields(), Padding);
    if (!Packed.CountCode)
      Packed.CountCode = [Decoder](Tally &Code, const Calls &) {
        Code.add("character_code." + Decoder);
      };
    return {std::move(Packed), std::move(Offsets), Stream.bitCount(), std::move(Found), Inlined};
  }

  CodeStage::Inlining Inlined = CodeStage::InLoops;

  Packer Tables;
  BitWriter Stream;

private:
  const uint32_t UnitBits;
  std::vector<uint32_t> Offsets;
};

CodeStage encodeVerbatim(const RecordBlocks &Blocks);
CodeStage encodeHuffman(const RecordBlocks &Blocks);
CodeStage encodeShannonFano(const RecordBlocks &Blocks);
CodeStage encodeNibbles(const RecordBlocks &Blocks);
CodeStage encodeDigrams(const RecordBlocks &Blocks);
CodeStage encodePolynomial(const RecordBlocks &Blocks);
CodeStage encodeHahn(const RecordBlocks &Blocks);
CodeStage encodeBaseChange(const RecordBlocks &Blocks);
CodeStage encodeLouisGavet(const RecordBlocks &Blocks);

// The same codes with given parameters, where the ones above search for the best.

CodeStage writeDigrams(const RecordBlocks &Blocks, const Letters &Alphabet,
                       ArrayRef<uint8_t> Masters, uint32_t CombiningCount);

struct Polynomial {
  /// Hahn's B and N.
  uint32_t Base = 2, Digits = 1;
  bool HasEscapes = false;
};
CodeStage writePolynomial(const RecordBlocks &Blocks, const Letters &Alphabet, Polynomial Word);

} // namespace espalier
