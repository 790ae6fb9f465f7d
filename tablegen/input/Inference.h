// Finds the type of a column that has none declared.
#pragma once

#include "input/Selection.h"

namespace espalier {

/// The type that all of a column's cells have, or text. A key can only be text or an integer.
Type inferType(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options, Inputs &Files);

/// Whether all cells are IPv4 addresses. If most are, it warns of the others.
bool holdsAddresses(const SelectedColumn &Picked, Diagnostics &Report);

} // namespace espalier
