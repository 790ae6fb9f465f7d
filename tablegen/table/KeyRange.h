// Integer keys by the range.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct KeyRange {
  /// Ordinals.
  uint64_t First = 0, Last = 0;
  /// While a table is read, the row. In a function, the value as 64 bits of two's complement.
  uint64_t Value = 0;
  /// Whether the key is added to Value.
  bool AddsKey = false;

  size_t row() const { return asSize(Value); }
  bool isSingle() const { return First == Last; }
  bool hasRuleOf(const KeyRange &Other) const {
    return Value == Other.Value && AddsKey == Other.AddsKey;
  }
};

/// Appends Next, as part of the last range if it goes on from that.
void appendRange(std::vector<KeyRange> &Ranges, const KeyRange &Next);

/// At most UINT64_MAX.
uint64_t keyCountOf(ArrayRef<KeyRange> Ranges);

/// Rows as rising ranges that do not overlap. A key goes to the row with the least of Ranks, and of
/// equal ones to the first. A row that starts within others of its rank is passed to Tie with one
/// of them, the earlier first.
std::vector<KeyRange> disjoint(std::vector<KeyRange> Rows, ArrayRef<uint64_t> Ranks,
                               function_ref<void(const KeyRange &, const KeyRange &)> Tie);

/// What is left of each of Rows without the keys of Holes, which rise and do not overlap.
std::vector<KeyRange> without(ArrayRef<KeyRange> Rows, ArrayRef<KeyRange> Holes);

} // namespace espalier
