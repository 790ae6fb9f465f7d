#include "table/Schema.h"

namespace espalier {

ArrayRef<StringRef> goalNames() {
  static constexpr StringRef Names[] = {"size", "balanced", "speed"};
  return Names;
}

ArrayRef<StringRef> targetNames() {
  static constexpr StringRef Names[] = {"x86-64", "cortex-m", "avr"};
  return Names;
}

StringRef nameOf(DataStructure Structure) {
  static constexpr StringRef Names[] = {"set",    "multiset",     "symbols", "list",
                                        "filter", "closed world", "blob",    "function"};
  return Names[static_cast<size_t>(Structure)];
}

StringRef nameOf(OptimizeFor Goal) { return goalNames()[static_cast<size_t>(Goal)]; }

} // namespace espalier
