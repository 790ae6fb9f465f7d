// Holds the names that users choose against all the others in an interface.
#pragma once

#include "api/Interface.h"

namespace espalier {

struct NameClash {
  std::string Message;
  /// Of the user's name, and of the other one if that is the user's too.
  const char *Where = nullptr, *Other = nullptr;
};

/// Whatever would keep the generated C++ from compiling. C has its names checked as it is written.
std::vector<NameClash> findClashes(const Interface &Api);

/// What the generator, and not the user, has named in the table's namespace and its functions.
std::set<std::string> ownNamesOf(const Interface &Api);

} // namespace espalier
