// The runtime's own headers, to be copied into a single header.
#pragma once

#include "support/LLVM.h"

#include <set>

namespace espalier {

/// By its stem.
StringRef runtimeHeader(StringRef Name);

/// Differs whenever the runtime does. A copy has it in its namespace and macros, so that it clashes
/// neither with the runtime itself nor with a copy from another release.
StringRef runtimeTag();

/// The named headers and all that they include, as namespace espalier_TAG with macros
/// ESPALIER_TAG_*.
std::string copyOfRuntime(const std::set<std::string> &Names);

} // namespace espalier
