// The columns after the key, with their defaults.
#pragma once

#include "input/Selection.h"
#include "kinds/TableOptions.h"
#include "table/Column.h"

namespace espalier {

/// Each has a value for every row. In a column of integers, one without bytes is the key itself.
std::vector<Column> readValueColumns(Selection &Selected, Type KeyType, const TableOptions &Options,
                                     Inputs &Files);

} // namespace espalier
