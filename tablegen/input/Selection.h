// Picks the columns that a table needs from its sheets.
#pragma once

#include "input/Sheet.h"

namespace espalier {

struct SelectedColumn {
  ColumnSpec Spec;
  /// The header's cell, or the first.
  const char *Where = nullptr;
  std::vector<Cell> Cells;
  /// Of a pair of columns, the second's.
  std::vector<Cell> Lasts = {};
  std::optional<Cell> Default = {};
};

struct Selection {
  /// The keys come first.
  std::vector<SelectedColumn> Columns;
  /// For each row: false if a condition has switched it off.
  std::vector<bool> Enabled;
  /// Whether filters may have let one key through several times.
  bool MayRepeat = false;
};

/// Adds the rows of one sheet. The first sheet settles the columns if the options do not.
void selectRows(const Sheet &Rows, bool Enabled, const ReadOptions &Options, Inputs &Files,
                Selection &Out);

} // namespace espalier
