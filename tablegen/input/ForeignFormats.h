#pragma once

#include "support/LLVM.h"

namespace espalier {

/// If a file's first bytes or its name show a format that no reader knows: what to tell the user.
std::optional<std::string> foreignFormatOf(StringRef Path, StringRef Bytes);

/// Whether Path has the extension of a programming language.
bool isSourceCode(StringRef Path);

} // namespace espalier
