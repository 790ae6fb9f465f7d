// The files that `build` writes.
#pragma once

#include "driver/Commands.h"
#include "driver/OutputFiles.h"
#include "input/Inputs.h"
#include "kinds/UserTable.h"

namespace espalier {

/// The header is first, and the depfile last.
std::vector<OutputPlace> buildOutputs(const Invocation &Call);

/// With --check, fails in place of changing anything. Sources are the files that have the rows.
Error build(const Invocation &Call, const Inputs &Files, ArrayRef<std::string> Sources,
            UserTables Tables);

} // namespace espalier
