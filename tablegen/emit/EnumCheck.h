// Has the compiler check that the user's enum is as it was. Assertions catch a value that has
// changed, and a switch one that has been added.
#pragma once

#include "api/Interface.h"

namespace espalier {

std::string enumCheckInCpp(const EnumSnapshot &Enum);
/// Prefix starts the names that it declares. Linkage is that of a function which nothing calls.
std::string enumCheckInC(const EnumSnapshot &Enum, StringRef Prefix, StringRef Linkage);

/// The same for constants that are keys. They stand outside the table's namespace.
std::string keyChecksInCpp(ArrayRef<ConstantSnapshot> Keys);
std::string keyChecksInC(ArrayRef<ConstantSnapshot> Keys, StringRef Prefix);

} // namespace espalier
