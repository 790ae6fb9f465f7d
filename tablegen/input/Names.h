// Checks the names that users' text gives to generated code.
#pragma once

#include "input/Diagnostics.h"
#include "table/Table.h"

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

/// Reports clashes among a table's types and functions. Places has one for each column.
void checkNames(const Table &Source, ArrayRef<const char *> Places, Diagnostics &Report);

} // namespace espalier
