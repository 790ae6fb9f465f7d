// What keeps a signal from spoiling the outputs, on the systems that have signals.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// For what installs LLVM's handlers: what nohup ignores stays ignored, and a limit on a file's
/// size becomes an error.
void keepingSignalsIgnored(function_ref<void()> Install);

/// Signals wait until Work is done.
Error withoutInterruption(function_ref<Error()> Work);

} // namespace espalier
