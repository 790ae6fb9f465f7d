// Collects entries from any reader, and holds them to the rules of the table's kind.
#pragma once

#include "input/Inputs.h"
#include "input/TableOptions.h"
#include "table/Table.h"

namespace espalier {

class TableBuilder {
public:
  TableBuilder(const Schema &Shape, Inputs &Files) : Result{Shape, {}}, Files(Files) {}

  /// Returns whether the reader should go on.
  bool add(StringRef Entry, const char *Where);

  /// Nothing, if any error has been reported.
  std::optional<Table> finish();

private:
  void removeRepeats();

  Table Result;
  std::vector<const char *> Places;
  Inputs &Files;
  bool Overflowed = false;
};

/// Reads files, one after another, as one table.
std::optional<Table> readTable(ArrayRef<std::string> Paths, const TableOptions &Options,
                               Inputs &Files);

} // namespace espalier
