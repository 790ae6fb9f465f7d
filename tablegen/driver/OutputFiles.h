#pragma once

#include "support/LLVM.h"

namespace espalier {

struct OutputFile {
  std::string Path, Text;
  /// Write it even if it would not change, for a build tool that watches its time.
  bool Always = false;
};

/// Fails if an output is one of the inputs, or the same file as another output.
Error checkOutputs(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs);

/// Replaces the files that would change, and none of them until all are written in full.
Error writeOutputs(ArrayRef<OutputFile> Files);

} // namespace espalier
