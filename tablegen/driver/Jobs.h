// Which tables a call asks for, with their options settled.
#pragma once

#include "driver/Commands.h"
#include "input/Spec.h"

namespace espalier {

/// Reports what is wrong, and then returns another status than Done.
ExitStatus collectTables(const Invocation &Call, Inputs &Files, std::vector<TableSpec> &Tables);

/// A list that cannot be searched is queried by id.
inline bool queriesById(const Schema &Shape) {
  return Shape.TableKind == Kind::List && !Shape.Ops.searches();
}

} // namespace espalier
