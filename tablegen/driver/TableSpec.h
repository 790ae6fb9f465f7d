// One table as flags or a spec give it.
#pragma once

#include "driver/TableFlags.h"
#include "input/Sources.h"

namespace espalier {

struct TableSpec {
  /// One in the braces after a source.
  struct SourceOption {
    /// A place in Sources.
    size_t Source;
    const OptionInfo *Info;
    std::string Value;
  };

  TableOptions Options;
  std::vector<RowSource> Sources;
  /// The table's name in a spec.
  const char *Where = nullptr;
  /// They apply after all of the table's.
  std::vector<SourceOption> SourceOptions = {};

  /// Settles the table's options, and then those of each source. The error is about the former;
  /// what is wrong with a source is reported.
  Error settle(Diagnostics &Report);
};

} // namespace espalier
