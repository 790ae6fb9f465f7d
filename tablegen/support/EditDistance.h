#pragma once

#include "support/LLVM.h"

namespace espalier {

/// What counts as one edit, besides a byte that is added, dropped or changed.
struct Edits {
  /// In place of bytes. A byte that is not UTF-8 counts as one.
  bool Characters = false;
  /// Of two neighbours that no other edit touches.
  bool Swaps = false;

  bool arePlain() const { return !Characters && !Swaps; }
};

unsigned editDistance(StringRef From, StringRef To, Edits Counted = {});

} // namespace espalier
