// Sources that have options of their own, as the rows of one table. Each gives the columns that it
// names.
#pragma once

#include "input/Sources.h"

namespace espalier {

class Layers {
public:
  Layers(const ReadOptions &Options, Inputs &Files, Selection &Out)
      : Options(Options), Files(Files), Out(Out), Usual(Options.Columns) {}

  /// For a source that has been read. Exceptions come last. False, if an error has been reported.
  bool add(const RowSource &Source);

private:
  void append(Selection Own, const RowSource &Source);

  const ReadOptions &Options;
  Inputs &Files;
  Selection &Out;
  /// What a source gives if it names no columns. The first one settles that if the options do not.
  std::vector<ColumnSpec> Usual;
};

} // namespace espalier
