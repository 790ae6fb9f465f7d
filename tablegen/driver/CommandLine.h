#pragma once

#include "input/TableOptions.h"

namespace espalier {

enum class Command { Build, Dump, Query, Analyze };

struct Invocation {
  Command Action = Command::Build;
  std::vector<std::string> Inputs, Keys;
  /// The table's options as given, since they apply after those of a spec.
  std::vector<std::pair<const OptionInfo *, std::string>> Flags;
  Definitions Defines;
  std::string OutputStem, Depfile, OnlyTable;
  bool Quiet = false, Json = false, WarningsAreErrors = false;
  unsigned Threads = 0;
};

/// Nothing if the call has been answered already, as --help is. An error is one of usage.
Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments);

} // namespace espalier
