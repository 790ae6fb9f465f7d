// What can be told of the headers that --include names, without a compiler.
#pragma once

#include "input/Inputs.h"

namespace espalier {

/// Whether every header is found in one of Folders and shows no sign of C++, and C has each of
/// Types once it has included them.
bool declareInC(ArrayRef<std::string> Includes, ArrayRef<std::string> Folders,
                ArrayRef<StringRef> Types, Inputs &Files);

/// Whether a type or an expression has a word or an operator that only C++ has.
bool isOnlyCpp(StringRef Code);

} // namespace espalier
