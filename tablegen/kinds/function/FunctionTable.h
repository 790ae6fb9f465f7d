// A value for every key, in each column.
#pragma once

#include "input/Sources.h"
#include "kinds/PlannedColumns.h"

namespace espalier {

struct FunctionRows {
  /// Text, or ranges that have their rows as their values.
  Table Keys;
  /// With a value for each row, and a default.
  std::vector<Column> Columns;
};

/// Nothing, if any error has been reported.
std::optional<FunctionRows> readFunctionRows(std::vector<RowSource> Sources,
                                             const TableOptions &Options, Inputs &Files);

class FunctionTable final : public UserTable {
public:
  FunctionTable(const TableOptions &Options, FunctionRows Rows)
      : UserTable(Options, std::move(Rows.Keys)), Columns(std::move(Rows.Columns)) {}

  std::vector<StringRef> texts() const override;
  void dump(raw_ostream &Out) const override;
  std::optional<std::string> query(StringRef Given, Diagnostics &Report) const override;
  uint64_t plainBytes() const override;

private:
  friend class FunctionDescriber;

  /// Columns that are found by one search.
  struct Group {
    /// Their places in Columns.
    std::vector<size_t> Members;
    /// Gives a key's id in Lists; or, with one column of numbers, is itself that column's list.
    const PlannedTable *Keys = nullptr;
    PlannedColumns Lists;
    /// For IPv6 addresses, Keys and the levels after it.
    std::vector<const PlannedTable *> Levels = {};

    /// With the default's.
    size_t classCount() const { return Lists.begin()->Source.Values.size(); }

    bool hasIds() const { return Lists.begin()->Values != Keys; }
  };

  Error plan(const PlanOptions &Planning, Progress &Status) override;
  Error planForText(const PlanOptions &Planning, Progress &Status);
  Error planGroup(ArrayRef<size_t> Members, const PlanOptions &Planning, Progress &Status);
  /// Keys with the same values have one class, or each key has its own, which takes no search.
  enum class Classing { ByValues, ByKey };
  bool mayListByKey(ArrayRef<size_t> Members) const;
  Error planGroupBy(Classing Way, ArrayRef<size_t> Members, const PlanOptions &Planning,
                    Progress &Status);
  void dropFrom(size_t Part, size_t FirstGroup);
  Error planLevels(const Table &Classes, Group &Added, const PlanOptions &Planning,
                   Progress &Status);
  Error planEnds(const Table &Classes, const PlanOptions &Planning, Progress &Status);
  /// Whether one search gives a class, which has the values of all columns.
  bool hasOneSearch() const {
    return Options.Schema.Ops.Row || Options.Schema.Ops.Ranges || Source->Schema.Addresses;
  }
  Glue glue() const override;
  void describe(Interface &Api) const override;
  /// A function that gives the class of a key, or without classes its value. An address is its
  /// bytes.
  std::function<uint64_t(StringRef)> searcher(const Group &Members) const;
  /// The same for a key's cells, decoded and as `dump` shows them.
  std::function<std::vector<std::string>(StringRef)> reader() const;

  const std::vector<Column> Columns;
  std::vector<Group> Groups;
  /// For `ranges`: the last key of each, and of each gap before one.
  const PlannedTable *Ends = nullptr;
};

} // namespace espalier
