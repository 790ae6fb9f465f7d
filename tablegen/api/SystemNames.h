// Names that the C library and common platforms have taken.
#pragma once

#include "api/Interface.h"

namespace espalier {

std::vector<std::string> macrosAmongEnumerators(const Interface &Api);

/// Warnings of names that compile here, but not in every program. Stem is the generated header's,
/// or empty.
std::vector<std::string> findHazards(const Interface &Api, StringRef Stem);

} // namespace espalier
