#pragma once

#include "support/LLVM.h"

namespace espalier {

/// For each argument of a text in Clang's syntax: 'i' if it has to be an integer, 'v' for any
/// value, or 0 if it is not used.
Expected<std::string> clangArgumentsOf(StringRef Text);

} // namespace espalier
