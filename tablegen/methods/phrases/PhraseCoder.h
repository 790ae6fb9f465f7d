// The whole of phrase coding: learns a dictionary and a code, packs both, and writes records.
#pragma once

#include "methods/Insight.h"
#include "methods/phrases/Dictionary.h"

namespace espalier {

/// What the runtime's dictionary.h and tokens.h read.
struct PhraseLayout : Layout, DictionaryFields {
  ESPALIER_FIELDS(state_count, states, lists, bins, bin_bits, state_bits, short_count_bits, stream)

  /// Of a token, and of the piece that it starts with.
  void countPhraseReads(Tally &Code, uint64_t Copies) const {
    if (state_count)
      Code.add("phrase.coded_token", Copies);
    else if (token_bits)
      Code.add("phrase.plain_token", Copies);
    if (rule_count)
      Code.add("phrase.rules", Copies);
    if (!hasOnlySingleBytes())
      Code.add("phrase.several_bytes", Copies);
    countRecordReads(Code, pieceBits(), Copies);
  }
};

/// For a report.
std::vector<PhraseUse> bestPhrasesOf(ArrayRef<std::u16string> Phrases, ArrayRef<uint32_t> Counts);

class PhraseCoder {
public:
  /// Adds the dictionary and the code to Out, which must be empty. The caller adds the stream.
  PhraseCoder(const SymbolText &Text, const PhraseOptions &Options, Packer &Out,
              PhraseLayout &Fields);

  void write(size_t Record, BitWriter &Out) const;

  ArrayRef<Token> tokens(size_t Record) const { return Parsed[Record]; }
  uint64_t tokenCount() const { return Parsed.Items.size(); }
  uint64_t pieceCount() const;
  std::vector<PhraseUse> bestPhrases() const;

private:
  struct Codeword {
    uint32_t Bits = 0, Length = 0;
  };

  void packBins(Packer &Out, PhraseLayout &Fields);
  void packStates(Packer &Out, PhraseLayout &Fields);

  std::vector<std::u16string> Phrases;
  TokenText Parsed;
  PackedDictionary Dictionary;
  /// Without states for a fixed-width code.
  Bins Binned;
  /// By token, and by state * bins + bin.
  std::vector<Codeword> IndexCodes, BinCodes;
};

} // namespace espalier
