// Names that the C library and common platforms have taken.
#pragma once

#include "api/Interface.h"

namespace espalier {

/// The user's names in a table's types that are macros on some system. Definitions use no
/// enumerator, but their expressions may use the macro of that name.
std::vector<std::string> macrosAmongNames(const Interface &Api, bool WithEnumerators);

/// Warnings of names that compile here, but not in every program. Stem is the generated header's,
/// or empty.
std::vector<std::string> findHazards(const Interface &Api, StringRef Stem);

} // namespace espalier
