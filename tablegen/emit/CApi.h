// The generated functions once more, for callers in C.
#pragma once

#include "api/Interface.h"

namespace espalier {

struct CApi {
  /// A header without its banner, and C++ that belongs after the tables' own definitions.
  std::string Header, Definitions;
};

/// Fails if two things would get one name in C.
Expected<CApi> emitCApi(ArrayRef<Interface> Tables);

} // namespace espalier
