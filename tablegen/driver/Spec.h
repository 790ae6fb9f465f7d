// The .esp language; docs/spec.md has its grammar.
#pragma once

#include "input/Sources.h"
#include "kinds/TableOptions.h"

namespace espalier {

struct TableSpec {
  TableOptions Options;
  std::vector<RowSource> Sources;
  /// The table's name in a spec.
  const char *Where = nullptr;
};

bool isSpec(StringRef Path);

/// Files are named relative to Folder. The options are not settled yet, so that flags can still
/// change them.
std::vector<TableSpec> parseSpec(StringRef Text, StringRef Folder, const Definitions &Defines,
                                 Inputs &Files);

} // namespace espalier
