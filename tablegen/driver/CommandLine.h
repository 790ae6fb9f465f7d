#pragma once

#include "driver/TableFlags.h"

namespace espalier {

enum class Command { Build, Dump, Query, Analyze, Train, Pack, Unpack, Gperf };

struct Invocation {
  Command Action = Command::Build;
  std::vector<std::string> Inputs, Keys;
  /// The table's options as given, since they apply after those of a spec.
  std::vector<std::pair<const OptionInfo *, std::string>> Flags;
  std::vector<std::string> OnlyTables;
  Definitions Defines;
  /// For `build`, Output is a stem.
  std::string Output, Depfile, Html, Dot, ClassName;
  bool Quiet = false, Json = false, WarningsAreErrors = false, SingleHeader = false,
       WithCApi = false, Check = false, Timed = false, Update = false, ShowsAll = false;
  /// Whether `build` writes plain C.
  bool IsC = false;
  /// In bits a second.
  std::optional<double> LinkRate;
  unsigned Threads = 0;

  TableOptions flagsAlone() const;
};

/// Nothing if the call has been answered already, as --help is. An error is one of usage.
Expected<std::optional<Invocation>> parseCommandLine(ArrayRef<const char *> Arguments);

} // namespace espalier
