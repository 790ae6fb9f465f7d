// Compiled tables as a header and a source file.
#pragma once

#include "plan/Compile.h"

namespace espalier {

std::string emitHeader(ArrayRef<Compiled> Tables);
std::string emitSource(ArrayRef<Compiled> Tables, StringRef HeaderName);

/// A rule for Make and Ninja. Fails for a path that their syntax cannot hold.
Expected<std::string> emitDepfile(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs);

} // namespace espalier
