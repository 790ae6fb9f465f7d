// How generated functions take a table's key, and hand it to the runtime.
#pragma once

#include "api/Interface.h"
#include "cost/Tally.h"
#include "table/Table.h"

namespace espalier {

/// What a kind adds to `for_each_range`, in terms of the range_cursor `at`.
struct RangeVisit {
  /// Of what its visitor is called with.
  std::string Comment;
  /// The body of the function that moves on.
  std::string Step;
  uint64_t BufferBytes = 1;
  /// What follows the ends of a range, and the statements that make it.
  std::vector<ApiType> Delivers = {};
  std::string Arguments = {}, Prelude = {};
  bool IsInC = true;
};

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
  static std::string taking(const KeyPart &Part, const Interface &Api);
  static ApiType typeOf(const KeyPart &Part);
  void addRanges(const RangeVisit &Visit, Interface &Api) const;
  /// Once all functions are there: adds what they need for such a key.
  void finish(Interface &Api) const;
  /// Of Functions that join the parts.
  Tally code(uint64_t Functions) const;

  /// The key as the runtime has it, and as callers do.
  const Parameter Whole;
  Parameters Takes;

private:
  const TableSchema &Schema;
  const ArrayRef<KeyPart> Parts;
};

} // namespace espalier
