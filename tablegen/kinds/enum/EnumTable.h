// The names of an enum of the user's, both ways.
#pragma once

#include "input/enums/EnumReader.h"
#include "kinds/UserTable.h"

namespace espalier {

struct EnumRows {
  DeclaredEnum Enum;
  /// First the first name of each value, by value; then the aliases.
  Table Names;
  /// Rising and distinct.
  Table Values;
  /// For each alias, the id of its value.
  std::vector<uint32_t> Aliased;
  /// With its quotes or angle brackets.
  std::string Header;
};

class EnumTable final : public UserTable {
public:
  EnumTable(const TableOptions &Options, EnumRows Read)
      : UserTable(Options, std::move(Read.Names)), Rows(std::move(Read)) {}

  std::vector<StringRef> texts() const override { return Source->Entries; }
  void dump(raw_ostream &Out) const override;
  std::optional<std::string> query(StringRef Given, Diagnostics &Report) const override;
  uint64_t plainBytes() const override { return Source->plainBytes() + 4 * Source->Entries.size(); }

private:
  friend class EnumDescriber;

  Error plan(const PlanOptions &Planning, Progress &Status) override;
  Error planValues(const PlanOptions &Planning, Progress &Status);
  Glue glue() const override;
  void describe(Interface &Api) const override;
  std::string valueOf(size_t Id) const;

  const EnumRows Rows;
  /// From ids to values and back; null if the values have no gaps.
  const PlannedTable *Values = nullptr, *Ids = nullptr;
  const PlannedTable *Aliases = nullptr;
  SideParts Sides;
};

} // namespace espalier
