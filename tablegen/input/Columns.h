// Gives cells their types.
#pragma once

#include "input/Selection.h"
#include "table/Column.h"

namespace espalier {

/// Calls Visit with each cell's index and its first and last ordinals, or reports what is wrong
/// with it.
void forEachRange(ArrayRef<Cell> Cells, Type Wanted, const ReadOptions &Options,
                  Diagnostics &Report, function_ref<void(size_t, uint64_t, uint64_t)> Visit);

/// A column of a map, with a value for each cell.
Column convertColumn(const SelectedColumn &Picked, const ReadOptions &Options, Inputs &Files);

} // namespace espalier
