// Users' text as the names of enums and enumerators.
#pragma once

#include "input/Diagnostics.h"

#include "llvm/ADT/StringMap.h"

namespace espalier {

/// The enumerators of one enum.
class EnumeratorNames {
public:
  explicit EnumeratorNames(StringRef Prefix = "") : Prefix(Prefix) {}

  /// An identifier for Text. It is an error if some other text already has it.
  std::string add(StringRef Text, const char *Where, Diagnostics &Report);

private:
  std::string Prefix;
  llvm::StringMap<const char *> Taken;
};

/// "general_category" gives "GeneralCategory".
std::string enumNameFor(StringRef ColumnName);

} // namespace espalier
