// Has the compiler check that the user's enum is as it was. Assertions catch a value that has
// changed, and a switch one that has been added.
#pragma once

#include "api/Interface.h"

namespace espalier {

std::string enumCheckInCpp(const EnumSnapshot &Enum);
/// Prefix starts the names that it declares. Linkage is that of a function which nothing calls.
std::string enumCheckInC(const EnumSnapshot &Enum, StringRef Prefix, StringRef Linkage);

} // namespace espalier
