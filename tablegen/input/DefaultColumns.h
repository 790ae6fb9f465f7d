// The columns that are read when --columns names none.
#pragma once

#include "input/Sheet.h"

namespace espalier {

/// Kept has the rows that pass the filters. Start is where a warning about the whole sheet points.
std::vector<ColumnSpec> defaultColumns(const Sheet &Rows, ArrayRef<uint32_t> Kept,
                                       const char *Start, const ReadOptions &Options,
                                       Diagnostics &Report);

/// Whether a column has neither a header nor a cell, as the margin of a spreadsheet.
bool isMargin(const Sheet &Rows, ArrayRef<uint32_t> Kept, size_t Column);

/// An identifier from the header, or from the column's number.
std::string defaultName(const Sheet &Rows, size_t Column);

} // namespace espalier
