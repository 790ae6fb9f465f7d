// A set or multiset of keys with ids, and a list for each column.
#pragma once

#include "kinds/PlannedColumns.h"
#include "kinds/keys/KeyTable.h"

namespace espalier {

class MapTable final : public KeyTable {
public:
  MapTable(const TableOptions &Options, KeyRows &Rows)
      : KeyTable(Options, Rows),
        Columns(Options.Schema.Ops.Lookup ? std::move(Rows.Columns) : std::vector<Column>(),
                Options.Goal) {}

  std::vector<StringRef> texts() const override;
  void dump(raw_ostream &Out) const override;
  std::optional<std::string> query(StringRef Given, Diagnostics &Report) const override;
  OperationTimes timesWith(const Encoding &Keys) const override;
  uint64_t plainBytes() const override { return Source->plainBytes() + Columns.plainBytes(); }

private:
  Error plan(const PlanOptions &Planning, Progress &Status) override;

  Glue glue() const override;
  void describe(Interface &Api) const override;

  /// None, unless rows are looked up.
  PlannedColumns Columns;
};

} // namespace espalier
