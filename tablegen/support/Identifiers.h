// Names that end up in generated C++.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Fails with the reason if Name cannot be declared in C++.
Error checkIdentifier(StringRef Name);

/// Whether a name may have it.
bool isWordCharacter(char Character);

/// Whether compilers may give Name a meaning of their own, as they do __asm and _Bool.
bool isReserved(StringRef Name);

/// Whether the preprocessor would take Name as one.
bool isMacroName(StringRef Name);

/// Checks each name of "a::b", and that it does not open a library's namespace.
Error checkQualifiedName(StringRef Name);

/// With one underscore between them, since C++ reserves names that have two in a row.
std::string joinedName(StringRef Start, StringRef End);

/// Text with each run of other characters as one underscore, and a letter in front if needed.
std::string toIdentifier(StringRef Text, StringRef Prefix);

} // namespace espalier
