#pragma once

#include "driver/CommandLine.h"

namespace espalier {

enum ExitStatus { Done = 0, InputAtFault = 1, WrongUsage = 2 };

ExitStatus runCommand(const Invocation &Call);

} // namespace espalier
