// Compiled tables as C++.
#pragma once

#include "plan/Compile.h"

namespace espalier {

std::string emitHeader(ArrayRef<Compiled> Tables);
/// Appendix follows the definitions.
std::string emitSource(ArrayRef<Compiled> Tables, StringRef HeaderName, StringRef Appendix = "");
/// Both in one file, with a copy of the decoders that they need.
std::string emitSingleHeader(ArrayRef<Compiled> Tables, StringRef Appendix = "");

/// A rule for Make and Ninja. Fails for a path that their syntax cannot hold.
Expected<std::string> emitDepfile(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs);

} // namespace espalier
