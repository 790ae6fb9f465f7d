// Learns how to write a text with copies, and packs that for the runtime's cells.h.
#pragma once

#include "methods/Insight.h"
#include "methods/copies/Moves.h"
#include "methods/phrases/Dictionary.h"

namespace espalier {

/// A cell has its length in 16 bits, and the parser keeps some 100 bytes for each symbol of a
/// record.
constexpr uint64_t LongestCopiedRecord = 0xFFFF;
constexpr uint64_t MostCopiedSymbols = 1 << 25;

/// Each level takes stack, and more than two gain nothing.
constexpr uint32_t DeepestCopies = 2;

/// What the runtime's cells.h and copy_code.h read.
struct CellsLayout : Layout, DictionaryFields {
  ESPALIER_FIELDS(token_count, block_log, has_far, states, lists, bins, bin_bits, state_bits,
                  short_count_bits, value_bits, lows, low_bits, samples, sample_bits, uppers,
                  stream)

  std::vector<Field> allFields() const { return fields(DictionaryFields::fields()); }
  void countCells(Tally &Code) const;
};

struct CopiedText {
  /// Nanoseconds of all reads together.
  uint64_t Time = 0;
  uint32_t StackBytes = 0;
  uint64_t Tokens = 0, Copies = 0;
  std::vector<PhraseUse> BestPhrases = {};
};

/// Out must be empty, and Text must not.
CopiedText packWithCopies(const SymbolText &Text, const CopyOptions &Options, Packer &Out,
                          CellsLayout &Fields);

} // namespace espalier
