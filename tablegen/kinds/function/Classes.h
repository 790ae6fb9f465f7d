// Which columns of a function vary together, so that one class can stand for them all.
#pragma once

#include "table/Column.h"
#include "table/Table.h"

namespace espalier {

/// Keys that have the same values in some columns are of one class. The default's is 0.
struct KeyClasses {
  KeyClasses(const Table &Keys, ArrayRef<Column> Columns, ArrayRef<size_t> Members);

  /// For each range of the keys.
  std::vector<uint32_t> OfRange;
  /// For each class after the first, a row that has it.
  std::vector<uint64_t> Rows;
};

/// Every column is in one group. They are only estimated to be smaller together.
std::vector<std::vector<size_t>> groupColumns(const Table &Keys, ArrayRef<Column> Columns);

} // namespace espalier
