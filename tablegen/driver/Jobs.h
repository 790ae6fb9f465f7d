// Which tables a call asks for, with their options settled.
#pragma once

#include "driver/Commands.h"
#include "driver/Spec.h"

namespace espalier {

/// Reports what is wrong, and then returns another status than Done.
ExitStatus collectTables(const Invocation &Call, Inputs &Files, std::vector<TableSpec> &Tables);

} // namespace espalier
