#pragma once

#include "input/Diagnostics.h"

namespace espalier {

/// Text with C's escapes replaced. `\x` takes at most two digits, so that text can follow it,
/// unless the text is read AsCompiler. A bad escape is reported at its place.
std::optional<std::string> unescape(StringRef Text, Diagnostics &Report, bool AsCompiler = false);

} // namespace espalier
