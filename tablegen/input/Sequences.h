// Columns of the type codepoints.
#pragma once

#include "input/Sheet.h"
#include "table/Column.h"

namespace espalier {

/// Fills in the values and the points of Result.
void convertSequences(ArrayRef<Cell> Cells, const ReadOptions &Options, Inputs &Files,
                      Column &Result);

} // namespace espalier
