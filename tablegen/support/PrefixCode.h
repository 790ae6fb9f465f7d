#pragma once

#include "support/LLVM.h"

namespace espalier {

/// The lengths of an optimal prefix code in which none passes MaxLength, by package-merge
/// (Larmore and Hirschberg, 1990). A lone symbol gets length 0.
std::vector<uint8_t> prefixCodeLengths(ArrayRef<uint64_t> Counts, unsigned MaxLength);

} // namespace espalier
