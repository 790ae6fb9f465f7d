#include "methods/copies/CopyCoder.h"

#include "methods/copies/CopyModel.h"
#include "methods/phrases/PhraseCoder.h"

namespace espalier {
namespace {

/// The values of a bin, in a truncated binary code.
struct ValueBin {
  uint32_t First = NoToken, Size = 0;

  uint32_t width() const { return widthFor(Size - 1); }
  uint32_t shortCount() const { return (1U << width()) - Size; }
};

class CellPacker {
public:
  CellPacker(const CopyModel &Model, ArrayRef<uint32_t> Numbers, Packer &Out, CellsLayout &Fields)
      : Model(Model), Numbers(Numbers), Out(Out), Fields(Fields),
        Values(Model.Binned.NextState.size()),
        Counts(Model.Binned.StateCount, std::vector<uint64_t>(Values.size())) {
    for (Token Phrase = 0; Phrase < Model.Binned.OfToken.size(); ++Phrase)
      if (const uint32_t Bin = Model.Binned.OfToken[Phrase]; Bin != Bins::None)
        Values[Bin] = {std::min(Values[Bin].First, Numbers[Phrase]), Values[Bin].Size + 1};
    for (const Move &Step : Model.Parsed.Blocks.Items)
      forEachSymbol(Step, [&](uint32_t State, uint32_t Bin, uint32_t) { ++Counts[State][Bin]; });
  }

  void pack() {
    packBins();
    packStates();
    BitWriter Stream;
    std::vector<uint32_t> Offsets;
    for (size_t Block = 0; Block < Model.Parsed.Blocks.size(); ++Block) {
      Offsets.push_back(static_cast<uint32_t>(Stream.bitCount()));
      for (const Move &Step : Model.Parsed.Blocks[Block])
        write(Step, Stream);
    }
    packOffsets(Offsets, Stream.bitCount());
    Fields.stream = Out.add("blocks", Stream);
  }

private:
  /// Calls Visit(state, bin, index in the bin).
  template <class Visitor> void forEachSymbol(const Move &Step, Visitor Visit) {
    if (!Step.isCopy()) {
      const uint32_t Bin = Model.Binned.OfToken[Step.Phrase];
      return Visit(Step.state(Model.NextStates), Bin, Numbers[Step.Phrase] - Values[Bin].First);
    }
    forEachValue(
        Step, Step.state(Model.NextStates), [&](uint32_t State, Bucket Own, uint32_t Value) {
          Values[Own.Bin] = {Own.First + (Own.Bin < FirstNumberBin ? Fields.token_count : 0),
                             1U << Own.Bits};
          Visit(State, Own.Bin, Value - Own.First);
        });
  }

  void packBins() {
    for (uint32_t Bin = 0; Bin < Values.size(); ++Bin)
      if (Values[Bin].Size) {
        Used.push_back(Bin);
        Fields.short_count_bits =
            std::max(Fields.short_count_bits, widthFor(Values[Bin].shortCount()));
        Fields.value_bits = std::max(Fields.value_bits, widthFor(Values[Bin].First));
      }
    assert(Used.size() <= 256 && "a list names a bin by a byte");
    Fields.state_bits = widthFor(Model.Binned.StateCount - 1);
    const uint32_t Before = v1::copy_index_bits + Fields.state_bits + Fields.short_count_bits;
    Fields.bin_bits = roundedWidth(Before + Fields.value_bits, 7);
    BitWriter Records;
    for (const uint32_t Bin : Used) {
      Records.write(Values[Bin].width(), v1::copy_index_bits);
      Records.write(Model.Binned.NextState[Bin], Fields.state_bits);
      Records.write(Values[Bin].shortCount(), Fields.short_count_bits);
      Records.write(Values[Bin].First, Fields.bin_bits - Before);
    }
    Fields.bins = Out.add("bins", Records);
  }

  void packStates() {
    BitWriter States;
    std::vector<uint8_t> Lists;
    for (const std::vector<uint64_t> &Row : Counts) {
      Lengths.push_back(binCodeLengths(Row));
      Codes.emplace_back(Row.size());
      const uint32_t List = size32(Lists);
      std::vector<uint8_t> Biases;
      for (uint32_t Length = 1, Code = 0; Length <= LongestBinCode; ++Length, Code *= 2) {
        Biases.push_back(static_cast<uint8_t>(size32(Lists) - List - Code));
        for (size_t Place = 0; Place < Used.size(); ++Place)
          if (Lengths.back()[Used[Place]] == Length) {
            Codes.back()[Used[Place]] = Code++;
            Lists.push_back(static_cast<uint8_t>(Place));
          }
        if (Length < LongestBinCode)
          States.write(0x8000 - (Code << (LongestBinCode - Length)), 16);
      }
      for (const uint8_t Bias : Biases)
        States.write(Bias, 8);
      States.write(List, 16);
    }
    Fields.states = Out.add("states", States);
    Fields.lists = Out.add("lists", Lists);
  }

  void write(const Move &Step, BitWriter &Stream) {
    forEachSymbol(Step, [&](uint32_t State, uint32_t Bin, uint32_t Index) {
      const uint32_t ShortCount = Values[Bin].shortCount();
      Stream.writeCode(Codes[State][Bin], Lengths[State][Bin]);
      if (Index < ShortCount)
        Stream.writeCode(Index, Values[Bin].width() - 1);
      else
        Stream.writeCode(Index + ShortCount, Values[Bin].width());
    });
  }

  void packOffsets(ArrayRef<uint32_t> Offsets, uint64_t End) {
    Fields.low_bits = widthFor(End / Offsets.size() / 2);
    std::vector<uint32_t> Lows, Samples;
    BitWriter Uppers;
    for (uint32_t Block = 0; Block < Offsets.size(); ++Block) {
      const uint32_t Upper = Block + (Offsets[Block] >> Fields.low_bits);
      Lows.push_back(v1::low_bits(Offsets[Block], Fields.low_bits));
      if (Block % v1::blocks_in_sample == 0)
        Samples.push_back(Upper);
      while (Uppers.bitCount() <= Upper)
        Uppers.write(Uppers.bitCount() == Upper, 1);
    }
    Fields.sample_bits = widthFor(Samples);
    Fields.lows = Out.addArray("low bits of offsets", Lows, Fields.low_bits);
    Fields.samples = Out.addArray("samples of offsets", Samples, Fields.sample_bits);
    Fields.uppers = Out.add("upper bits of offsets", Uppers);
  }

  const CopyModel &Model;
  const ArrayRef<uint32_t> Numbers;
  Packer &Out;
  CellsLayout &Fields;
  /// By bin; and the bins that occur.
  std::vector<ValueBin> Values;
  std::vector<uint32_t> Used;
  /// By state and bin.
  std::vector<std::vector<uint64_t>> Counts;
  std::vector<std::vector<uint32_t>> Codes;
  std::vector<std::vector<uint8_t>> Lengths;
};

} // namespace

void CellsLayout::countCells(Tally &Code) const {
  Code.add("cells.read");
  if (has_far)
    Code.add("cells.far");
  if (block_log)
    Code.add("cells.skip");
  if (rule_count)
    Code.add("phrase.rules");
  if (!hasOnlySingleBytes())
    Code.add("phrase.several_bytes");
  countRecordReads(Code, pieceBits(), 1);
  countArrayReads(Code, low_bits, 1);
  countArrayReads(Code, sample_bits, 1);
}

CopiedText packWithCopies(const SymbolText &Text, const CopyOptions &Options, Packer &Out,
                          CellsLayout &Fields) {
  CopyModel Model = learnWithCopies(Text, Options);
  const ParsedText &Parsed = Model.Parsed;
  CopiedText Result{.Time = Parsed.Time};
  for (const Move &Step : Parsed.Blocks.Items) {
    ++(Step.isCopy() ? Result.Copies : Result.Tokens);
    Fields.has_far |= Step.isCopy() && Step.Mode == CopyMode::Far;
    if (!Step.isCopy())
      Model.Learned.Text.Items.push_back(Step.Phrase);
  }
  const PackedDictionary Dictionary =
      packDictionary(Out, Model.Learned, Model.Binned.OfToken, Options.Phrases);
  static_cast<DictionaryFields &>(Fields) = Dictionary.Fields;
  Fields.token_count = Fields.piece_count + Fields.rule_count;
  Fields.block_log = Options.BlockLog;
  CellPacker(Model, Dictionary.Numbers, Out, Fields).pack();

  constexpr uint64_t PieceTime = 6;
  // The ring, the pending parts of a phrase, and the registers.
  constexpr uint32_t FrameBytes = 4 * (v1::ring_cells + v1::phrase_position::max_depth) + 128;
  for (Token Phrase = 0; Phrase < Parsed.Expansions.size(); ++Phrase)
    Result.Time += PieceTime * Parsed.Expansions[Phrase] * Dictionary.PieceCounts[Phrase];
  Result.StackBytes = FrameBytes * (1 + (Fields.has_far ? Options.FarDepth : 0));
  Result.BestPhrases = bestPhrasesOf(Model.Learned.Phrases, Parsed.Uses);
  return Result;
}

} // namespace espalier
