// Numbers a grammar's phrases and packs them; dictionary.h has the format.
#pragma once

#include "methods/Part.h"
#include "methods/phrases/Bins.h"

namespace espalier {

struct DictionaryFields {
  ESPALIER_FIELDS(token_bits, pieces, piece_count, piece_length_bits, mark_bits, piece_offset_bits,
                  piece_block, rules, rule_count, first_triple, triple_count)

  uint32_t pieceBits() const { return piece_length_bits + mark_bits + piece_offset_bits; }
  bool hasOnlySingleBytes() const { return piece_length_bits <= 1; }
  /// Whether a piece is copied in more than one vector.
  bool hasLongPieces() const { return piece_block > 16; }
};

/// The record of each piece, in the widths that Fields has.
template <class Widths>
BitWriter pieceRecords(ArrayRef<std::string> Texts, ArrayRef<uint32_t> Marks,
                       ArrayRef<uint32_t> Offsets, const Widths &Fields) {
  BitWriter Records;
  for (size_t Index = 0; Index < Texts.size(); ++Index) {
    Records.write(Texts[Index].size(), Fields.piece_length_bits);
    Records.write(Marks[Index], Fields.mark_bits);
    Records.write(Offsets[Index], Fields.piece_offset_bits);
  }
  return Records;
}

struct PackedDictionary {
  DictionaryFields Fields{};
  /// By token: its number in the data, and the pieces that it expands to.
  std::vector<uint32_t> Numbers, PieceCounts;
};

/// Keeps the phrases that the text needs. Tokens of one bin get consecutive numbers, commonest
/// first. The pool has to be the first section of Out.
PackedDictionary packDictionary(Packer &Out, const Grammar &Learned, ArrayRef<uint32_t> BinOfToken,
                                const PhraseOptions &Options);

} // namespace espalier
