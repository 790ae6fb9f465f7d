#pragma once

#include "input/Sources.h"
#include "kinds/TableOptions.h"
#include "kinds/catalog/Catalog.h"

namespace espalier {

class Draft;

/// Nothing, if any error has been reported.
std::optional<CatalogRows> readCatalog(std::vector<RowSource> Sources, const TableOptions &Options,
                                       Inputs &Files);
std::optional<CatalogRows> finishCatalog(Draft &Read);

} // namespace espalier
