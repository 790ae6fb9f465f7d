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
  bool HoldsSuffixRules = false;
  /// How many of the last rows have keys that are to be in no row.
  size_t ExceptedRows = 0;

  /// Leaves these rows, which rise and may repeat.
  void keepRows(ArrayRef<size_t> Rows);
};

/// Adds the rows of one sheet. The first sheet settles the columns if the options do not.
void selectRows(const Sheet &Rows, bool Enabled, const ReadOptions &Options, Inputs &Files,
                Selection &Out);

} // namespace espalier
