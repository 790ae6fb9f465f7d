// Finds the type of a column that has none declared.
#pragma once

#include "input/Selection.h"

namespace espalier {

/// The type that all of a column's cells have, or text. A key can only be text or an integer.
Type inferType(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options, Inputs &Files);

/// The type for cells that are all addresses. If most are, it warns of the others.
std::optional<Type> typeOfAddresses(const SelectedColumn &Picked, Inputs &Files);

} // namespace espalier
