#pragma once

#include "methods/Encoding.h"

namespace espalier {

/// Job's list as the entries from First on of Whole, a list with `get` that is emitted once under
/// Name. Of Whole's bytes, the result is charged the part Share / Total.
Encoding sliceOf(const Encoding &Whole, StringRef Name, uint32_t First, uint64_t Share,
                 uint64_t Total, const Request &Job);

} // namespace espalier
