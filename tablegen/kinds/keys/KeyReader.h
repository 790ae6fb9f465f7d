// From sources to keys that keep the rules of their structure.
#pragma once

#include "input/Sources.h"
#include "kinds/IdGaps.h"
#include "kinds/keys/RowKeys.h"
#include "table/Column.h"

namespace espalier {

struct KeyRows {
  Table Keys;
  /// Left by the rows that are switched off.
  std::optional<IdGaps> Gaps;
  /// With --enum, one for each entry.
  std::vector<std::string> Enumerators;
  /// For each entry, if `match-end` follows the rules of the Public Suffix List: its suffix_rule.
  std::optional<std::vector<uint32_t>> SuffixRules;
  /// What else the rows have.
  std::vector<Column> Columns;
};

/// Nothing, if any error has been reported.
std::optional<KeyRows> readKeyRows(std::vector<RowSource> Sources, const TableOptions &Options,
                                   Inputs &Files);
/// The same, once the keys have been read.
std::optional<KeyRows> readKeyRows(Selection &Selected, RowKeys Given, const TableSchema &Schema,
                                   const TableOptions &Options, Inputs &Files);

void warnIfEmpty(const Selection &Selected, const TableOptions &Options, Diagnostics &Report);

} // namespace espalier
