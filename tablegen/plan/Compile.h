// Plans a table together with the tables that hang on it.
#pragma once

#include "plan/Planner.h"

namespace espalier {

struct Compiled {
  Table Source;
  Plan Planned;
  /// One for each of Source.Columns: a list or symbols, in the order of the keys' ids.
  std::vector<Compiled> Columns;
  /// None, or one: the set of Source.Ids; or for a column of text with many repeats, which then
  /// holds each text once, the list of each row's text.
  std::vector<Compiled> Ids;
  /// Holds the entries that no input has.
  std::vector<char> OwnText;

  const Encoding &encoding() const { return *Planned.chosen().Result; }
  /// These count everything.
  uint64_t dataBytes() const;
  uint64_t decoderBytes() const;
  uint64_t footprint() const { return dataBytes() + decoderBytes(); }
  uint64_t stackBytes() const;
};

Expected<Compiled> compileTable(Table Source, const PlanOptions &Options, Progress &Status);

} // namespace espalier
