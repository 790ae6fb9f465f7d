#pragma once

#include "input/TableBuilder.h"

namespace espalier {

/// Calls Visit on each line, without its end, until it returns false. A lone CR ends a line only
/// in a text that has no LF.
void forEachLine(StringRef Text, function_ref<bool(StringRef)> Visit);

/// Reads one entry a line.
void readLines(StringRef Text, const TableOptions &Options, Inputs &Files, TableBuilder &Out);

} // namespace espalier
