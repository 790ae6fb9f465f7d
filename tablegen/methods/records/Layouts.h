// What the decoder of each stage reads. A packed file holds these fields in this order, so each
// layout also says which values are safe to decode with.
#pragma once

#include "methods/Part.h"
#include "support/ByteStreams.h"

namespace espalier {

struct StageLayout : Layout {
  size_t Size = 0;

  CheckedBytes data() const { return CheckedBytes({Data, Size}); }
  static bool isSound() { return true; }
};

struct RunLayout : StageLayout {
  ESPALIER_FIELDS(is_fixed, record_length, blank)
};

struct WholeLayout : StageLayout {
  ESPALIER_FIELDS(is_fixed, record_length, has_terminator, terminator)
};

struct VerbatimLayout : StageLayout {
  ESPALIER_FIELDS(stream)
  /// Its one load is counted with the records.
  static void countCode(Tally &, const Calls &) {}
};

struct PrefixLayout : StageLayout {
  ESPALIER_FIELDS(counts, count_bits, stream)
  bool isSound() const { return count_bits == 8 || count_bits == 16; }
};

struct NibbleLayout : StageLayout {
  ESPALIER_FIELDS(short_count, stream)
};

struct DigramLayout : StageLayout {
  ESPALIER_FIELDS(letter_count, combining_count, stream)
  bool isSound() const { return combining_count != 0; }
};

struct PolynomialLayout : StageLayout {
  ESPALIER_FIELDS(base, first_power, word_bits, has_escapes, stream)
  bool isSound() const { return base > 1 && first_power != 0 && word_bits != 0 && word_bits <= 32; }

  void countCode(Tally &Code, const Calls &) const {
    Code.add("character_code.polynomial");
    if (has_escapes)
      Code.add("polynomial.escapes");
    if (first_power > 1)
      Code.add("polynomial.several_digits");
  }
};

struct BaseChangeLayout : StageLayout {
  ESPALIER_FIELDS(column_count, zones, stream)
};

struct LouisGavetLayout : StageLayout {
  ESPALIER_FIELDS(letter_bits, cell_count, cells, starts, start_bits, pairs, stream)
  bool isSound() const { return letter_bits <= 8 && start_bits <= 32; }
};

} // namespace espalier
