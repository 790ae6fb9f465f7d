#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Whether Text starts with four numbers that have dots between them.
bool looksLikeAddress(StringRef Text);

/// The first and last of 10.0.0.1, 10.0.0.0/8, 10.0.0.1..10.0.0.9 or 10.0.0.1-10.0.0.9.
Expected<std::pair<uint32_t, uint32_t>> parseAddresses(StringRef Text);

} // namespace espalier
