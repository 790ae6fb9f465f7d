#pragma once

#include "driver/Commands.h"

namespace espalier {

/// `pack` and `unpack`.
ExitStatus runPacking(const Invocation &Call);

} // namespace espalier
