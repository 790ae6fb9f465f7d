// The input of gperf: declarations, keywords and code, with %% between them.
#pragma once

#include "gperf/Settings.h"
#include "input/Diagnostics.h"

namespace espalier {

struct GperfKeyword {
  std::string Key;
  /// What follows the first delimiter.
  StringRef Rest;
  const char *Where = nullptr;
};

/// It points into the text that it was read from.
struct GperfFile {
  StringRef Text;
  /// What stands in %{ %}, the other lines of the declarations, and what follows the keywords.
  std::vector<StringRef> Verbatim, StructLines;
  StringRef Trailer;
  /// Like "struct keyword".
  std::string StructType;
  std::vector<GperfKeyword> Keywords;
};

/// Applies the directives to Settings. The result is of no use if an error has been reported.
GperfFile readGperfFile(StringRef Text, GperfSettings &Settings, Diagnostics &Report);

} // namespace espalier
