// From the files of a table to the cells that it needs.
#pragma once

#include "input/Selection.h"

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

/// Reads the sources one after another. Nothing, if one of them is broken.
std::optional<Selection> selectFromSources(std::vector<RowSource> Sources,
                                           const ReadOptions &Options, Inputs &Files);

} // namespace espalier
