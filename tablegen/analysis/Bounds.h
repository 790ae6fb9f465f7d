// The least that tables take on average under a model, as Pâris (1975, 3.2) defines it. Real tables
// often pass it, so reports call it a reference.
#pragma once

#include "table/Table.h"

namespace espalier {

struct Bound {
  double Bits = 0;
  /// What the bound assumes. A table with more structure than that can go below it.
  std::string Model;
  /// For text: bits a byte, counting the end of each entry as one more symbol.
  std::optional<double> Entropy;
  StringRef ShortModel = "uniform";

  uint64_t bytes() const;
};

/// Of the keys alone.
Bound lowerBound(const Table &Source);

} // namespace espalier
