#pragma once

#include "plan/Planner.h"

namespace espalier {

/// One of the tables that a user's table is made of, with the method chosen for it.
struct PlannedTable {
  /// Of its decoder in generated code.
  std::string Name;
  std::shared_ptr<const Table> Source;
  Plan Planned = {};
  /// The list that the JSON report has it in, if any.
  StringRef ListedUnder = {};
  /// The table whose bytes this one's are reported with, if it only serves that one.
  const PlannedTable *Serves = nullptr;

  const Encoding &encoding() const { return *Planned.chosen().Result; }
  std::unique_ptr<Reader> reader() const { return encoding().reader(); }
};

} // namespace espalier
