// The .esp language; docs/spec.md has its grammar.
#pragma once

#include "driver/TableSpec.h"

namespace espalier {

bool isSpec(StringRef Path);

/// Files are named relative to Folder. The options are not settled yet, so that flags can still
/// change them.
std::vector<TableSpec> parseSpec(StringRef Text, StringRef Folder, const Definitions &Defines,
                                 Inputs &Files);

} // namespace espalier
