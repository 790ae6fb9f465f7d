#pragma once

#include "input/TableOptions.h"

namespace espalier {

enum class Command { Build, Dump, Query, Analyze };

struct Invocation {
  Command Action = Command::Build;
  std::vector<std::string> Inputs, Keys;
  TableOptions Table;
  std::string OutputStem, Depfile;
  bool Quiet = false, Json = false, WarningsAreErrors = false;
  unsigned Threads = 0;
};

/// Nothing if the call has been answered already, as --help is. An error is one of usage.
Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments);

} // namespace espalier
