#pragma once

#include "driver/CommandLine.h"

#include "llvm/Support/CommandLine.h"

#include <list>

namespace espalier {

/// The arguments of one command, sorted by option and not yet interpreted.
class GivenOptions {
public:
  explicit GivenOptions(Command Action);

  Error parse(ArrayRef<const char *> Arguments);

  std::vector<std::string> all(StringRef Name) const;
  /// The last value, which for a flag is empty.
  std::optional<std::string> operator[](StringRef Name) const;
  std::vector<std::string> positional();

private:
  Error unknownOption(StringRef Given) const;
  void declare(StringRef Name, StringRef Value);

  std::list<llvm::cl::list<std::string>> Declared;
  std::optional<llvm::cl::list<std::string>> Positional;
};

} // namespace espalier
