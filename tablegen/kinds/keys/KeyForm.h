// How generated functions take a table's key, and hand it to the runtime.
#pragma once

#include "api/Interface.h"
#include "cost/Tally.h"
#include "table/Table.h"

namespace espalier {

class KeyForm {
public:
  explicit KeyForm(const Table &Keys);

  bool hasParts() const { return !Parts.empty(); }
  /// The statements that make one key of the parts, and what the runtime is then called with.
  std::string joining() const;
  std::string runtimeArgument() const;
  /// The statement that makes `parts` of the whole key, which is `key` and for text `length`.
  std::string splitting() const;
  /// The expression that takes the next of those.
  static std::string taking(const KeyPart &Part);
  /// Of Functions that join the parts.
  Tally code(uint64_t Functions) const;

  /// The key as the runtime has it, and as callers do.
  const Parameter Whole;
  Parameters Takes;

private:
  const ArrayRef<KeyPart> Parts;
};

} // namespace espalier
