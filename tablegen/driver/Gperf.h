#pragma once

#include "driver/Commands.h"

namespace espalier {

/// Arguments are gperf's, after the program's name.
ExitStatus runGperf(ArrayRef<const char *> Arguments);

} // namespace espalier
