// What makes a process on Windows start as one does elsewhere.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Those that main was Given, which on Windows have lost what the code page does not hold.
std::vector<std::string> argumentsInUtf8(ArrayRef<const char *> Given);

/// No line end is changed on its way to standard output or standard error.
void useBinaryStreams();

} // namespace espalier
