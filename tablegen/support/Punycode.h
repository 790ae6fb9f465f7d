#pragma once

#include "support/LLVM.h"

namespace espalier {

/// One label of a host in ASCII (Costello, 2003), without its "xn--". Nothing if it is not UTF-8.
/// The time grows with the square of its length.
std::optional<std::string> punycodeOf(StringRef Label);

} // namespace espalier
