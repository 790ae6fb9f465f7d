// The minimal automaton of sorted keys, built as they come (Daciuk, Mihov, Watson and Watson,
// 2000).
#pragma once

#include "support/Records.h"

namespace espalier {

struct MinimalAutomaton {
  struct Exit {
    uint32_t Label, Target;

    bool operator==(const Exit &) const = default;
  };

  explicit MinimalAutomaton(ArrayRef<StringRef> Sorted);

  /// By state. Every state comes after those that it leads to, so the root is last.
  Records<Exit> Exits;
  std::vector<bool> EndsKey;
  std::vector<uint32_t> KeyCounts;
};

} // namespace espalier
