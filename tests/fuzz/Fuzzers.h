// The harnesses. They are one program, since each link under the sanitizers takes seconds.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// The last argument is the formats to try, with spaces between them.
using Harness = void(const uint8_t *Data, size_t Size, StringRef Formats);

Harness fuzzReaders, fuzzEnums, fuzzGperf, fuzzStoredFiles, fuzzRoundTrip;

} // namespace espalier
