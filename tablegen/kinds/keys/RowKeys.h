// The key of each row, from one column or several.
#pragma once

#include "input/Selection.h"
#include "kinds/TableOptions.h"
#include "table/KeyRange.h"

namespace espalier {

/// One of the two, as the type of the keys is.
struct RowKeys {
  std::vector<StringRef> Texts;
  /// Each with its row as its value.
  std::vector<KeyRange> Ranges;
};

/// Fills in the type, the parts and the universe of Schema's keys.
RowKeys readRowKeys(const Selection &Selected, TableSchema &Schema, const TableOptions &Options,
                    Inputs &Files);

} // namespace espalier
