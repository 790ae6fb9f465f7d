// The struct that has a value of each column.
#pragma once

#include "kinds/PlannedColumns.h"

namespace espalier {

StructType rowOf(const PlannedColumns &Columns, Interface &Api);

/// The statement that reads a column into Target. Call lacks its last parenthesis, as a buffer may
/// follow. With IsForC, Call is C++ and Target has the column's type in C.
std::string readInto(const std::string &Target, const PlannedColumn &Read, const std::string &Call,
                     Interface &Api, bool IsForC = false);

} // namespace espalier
