// From sources to a Table that keeps the rules of its kind.
#pragma once

#include "input/Sheet.h"
#include "table/Table.h"

namespace espalier {

struct RowSource {
  /// A file, or else rows from a spec.
  std::string Path;
  std::optional<Sheet> Rows;
  /// Where a spec names it.
  const char *Where = nullptr;
  /// Rows that are switched off still use up their ids.
  bool Enabled = true;
};

/// Reads the sources, one after another, as one table. Nothing, if any error has been reported.
std::optional<Table> readTable(std::vector<RowSource> Sources, const TableOptions &Options,
                               Inputs &Files);

} // namespace espalier
