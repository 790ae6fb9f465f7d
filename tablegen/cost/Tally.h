// The code that a table links, counted in the pieces that it is made of.
#pragma once

#include "table/Schema.h"

#include <map>

namespace espalier {

/// How often each piece of code stands in a program. An inline function counts once for each
/// caller. CodeSizes.inc has the bytes of each piece.
class Tally {
public:
  void add(const Twine &Piece, uint64_t Copies = 1) {
    if (Copies)
      Counts[Piece.str()] += Copies;
  }
  /// For what the linker keeps once, such as a routine of the compiler's library.
  void need(StringRef Routine, bool IsNeeded = true) {
    if (IsNeeded)
      Counts["library." + Routine.str()] = 1;
  }
  void operator+=(const Tally &Other);

  /// As GCC compiles it: at -Os for size and for microcontrollers, and else at -O2.
  uint64_t bytes(OptimizeFor Goal, Processor Target) const;

  std::map<std::string, uint64_t> Counts;
};

} // namespace espalier
