// Interfaces as C that needs no runtime: the functions of the C header, and all of the runtime
// that they reach, translated for these tables.
#pragma once

#include "api/Interface.h"

namespace espalier {

/// Each lacks its banner. Source is empty for tables that are defined in the header.
struct PlainC {
  std::string Header, Source;
};

/// Fails if two things would get one name.
Expected<PlainC> emitPlainC(ArrayRef<Interface> Tables, StringRef HeaderName);

} // namespace espalier
