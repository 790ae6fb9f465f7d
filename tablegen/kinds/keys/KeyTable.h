// Sets, multisets, symbols, lists and filters: one table of keys.
#pragma once

#include "kinds/UserTable.h"
#include "kinds/keys/KeyReader.h"

namespace espalier {

class KeyTable : public UserTable {
public:
  /// Takes all of Rows but its columns.
  KeyTable(const TableOptions &Options, KeyRows &Rows)
      : UserTable(Options, std::move(Rows.Keys)), Gaps(std::move(Rows.Gaps)),
        Enumerators(std::move(Rows.Enumerators)), SuffixRules(std::move(Rows.SuffixRules)) {}

  /// The rules for the options of any table of keys.
  static Error settle(TableOptions &Options);

  std::vector<StringRef> texts() const override;
  void dump(raw_ostream &Out) const override;
  std::optional<std::string> query(StringRef Given, Diagnostics &Report) const override;

protected:
  Error plan(const PlanOptions &Planning, Progress &Status) override;
  Glue glue() const override;
  uint64_t size() const override { return Gaps ? Gaps->Bound : Source->count(); }
  void describe(Interface &Api) const override;

  /// Adds what takes a key a byte at a time, or many keys at once.
  void describeSearches(Interface &Api) const;

  /// Visits each key as `dump` shows it, with its id if it has one.
  void forEachKey(function_ref<void(const std::string &, size_t)> Visit) const;

private:
  friend class KeyFunctions;

  Error planSuffixRules(const PlanOptions &Planning, Progress &Status);

  const std::optional<IdGaps> Gaps;
  const std::vector<std::string> Enumerators;
  const std::optional<std::vector<uint32_t>> SuffixRules;
  /// From an id to those.
  const PlannedTable *Rules = nullptr;
  /// Of Gaps, if any operation has ids.
  const PlannedTable *Ids = nullptr;
  SideParts Sides;
};

} // namespace espalier
