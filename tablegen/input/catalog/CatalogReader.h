#pragma once

#include "input/TableReader.h"

namespace espalier {

class Draft;

/// Nothing, if any error has been reported.
std::optional<Table> readCatalog(std::vector<RowSource> Sources, const TableOptions &Options,
                                 Inputs &Files);
std::optional<Table> finishCatalog(Draft &Read);

} // namespace espalier
