// Numbers a grammar's phrases and packs them; dictionary.h has the format.
#pragma once

#include "methods/Part.h"
#include "methods/phrases/Bins.h"

namespace espalier {

struct DictionaryFields {
  ESPALIER_FIELDS(token_bits, pieces, piece_count, piece_length_bits, mark_bits, piece_offset_bits,
                  piece_block, rules, rule_count, first_triple, triple_count)
};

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
