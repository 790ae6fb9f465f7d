// The key of each row, from one column or several.
#pragma once

#include "input/Selection.h"
#include "kinds/TableOptions.h"
#include "table/KeyRange.h"

namespace espalier {

/// Texts or Ranges, as the type of the keys is.
struct RowKeys {
  std::vector<StringRef> Texts;
  /// Each with its row as its value. Exceptions can cut a row into several.
  std::vector<KeyRange> Ranges;
  /// For each row. Of rows with one key, the least rank wins; with equal ones, they have to agree.
  std::vector<uint64_t> Ranks;
};

/// Fills in the type, the parts and the universe of Schema's keys. The rows of exceptions leave
/// Selected, and so do the rows that have only their keys.
RowKeys readRowKeys(Selection &Selected, TableSchema &Schema, const TableOptions &Options,
                    Inputs &Files);

/// Whether rows can have equal ranks.
inline bool mayTie(const TableOptions &Options) {
  return !Options.OnRepeat || Options.OnRepeat == TableOptions::KeepNarrowest;
}

/// What settles rows of equal rank.
inline StringRef mendOfTie(const TableOptions &Options) {
  return Options.OnRepeat ? "make one narrower" : "choose with --on-repeat";
}

} // namespace espalier
