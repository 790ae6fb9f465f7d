// Interfaces as C++ files.
#pragma once

#include "api/Interface.h"

namespace espalier {

/// For the interfaces of a single header, or else of a header and a source.
CodeStyle styleOfFiles(bool IsSingle);

// Each lacks its banner.
std::string emitHeader(ArrayRef<Interface> Tables);
/// Appendix follows the definitions.
std::string emitSource(ArrayRef<Interface> Tables, StringRef HeaderName, StringRef Appendix = "");
/// Both in one file, with a copy of the decoders that they need.
std::string emitSingleHeader(ArrayRef<Interface> Tables, StringRef Preface = "",
                             StringRef Appendix = "");

/// A rule for Make and Ninja. Fails for a path that their syntax cannot hold.
Expected<std::string> emitDepfile(ArrayRef<std::string> Outputs, ArrayRef<std::string> Inputs);

} // namespace espalier
