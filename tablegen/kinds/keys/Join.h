// Rows whose sources name different columns, joined by their keys. Each column is settled on its
// own, among the rows that give it.
#pragma once

#include "kinds/keys/RowKeys.h"
#include "table/Column.h"
#include "table/DistinctKeys.h"

namespace espalier {

class Join {
public:
  Join(const Table &Keys, ArrayRef<uint64_t> Ranks, const Selection &Selected,
       const TableOptions &Options, Diagnostics &Report)
      : Keys(Keys), Ranks(Ranks), Selected(Selected), Options(Options), Report(Report) {}

  /// For each column and each entry of Keys, which come from RowOf: the row that gives the value.
  /// Empty if every row gives every column.
  std::vector<std::vector<uint32_t>> ofEntries(ArrayRef<uint32_t> RowOf,
                                               ArrayRef<Column> Columns) const;
  /// Makes ranges that do not overlap of Rows. Each has a place in the values of Columns, which
  /// are made anew if they have to be.
  std::vector<KeyRange> ofRanges(std::vector<KeyRange> Rows, std::vector<Column> &Columns) const;

private:
  std::vector<uint32_t> winners(ArrayRef<uint32_t> RowOf, const DistinctKeys &Distinct,
                                const Column &Col) const;
  std::vector<KeyRange> settled(std::vector<KeyRange> Rows, ArrayRef<Column> Columns) const;
  void checkAgreement(StringRef Key, size_t Earlier, size_t Later, const Column &Col) const;
  void checkDefault(StringRef Key, size_t Row, const Column &Col) const;

  const Table &Keys;
  const ArrayRef<uint64_t> Ranks;
  const Selection &Selected;
  const TableOptions &Options;
  Diagnostics &Report;
};

} // namespace espalier
