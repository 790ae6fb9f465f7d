// What a class of keys would take in a tree's leaves, without learning their phrases.
#pragma once

#include "support/Cost.h"
#include "support/LLVM.h"

namespace espalier {

/// The keys are front-coded, and each symbol is priced by those before it. Of many, a sample is.
Cost estimateLeaves(ArrayRef<std::string> Keys);

} // namespace espalier
