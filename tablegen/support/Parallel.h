// Work on all cores. Callers split it by the data alone, so results never depend on the cores.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// At most Count threads from now on; 0 means one for each core.
void limitThreads(unsigned Count);

/// Runs Task(0) to Task(Count - 1) in any order. Calls may nest.
void runInParallel(size_t Count, function_ref<void(size_t)> Task);

} // namespace espalier
