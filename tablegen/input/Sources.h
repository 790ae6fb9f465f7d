// From the files of a table to the cells that it needs.
#pragma once

#include "input/Formats.h"
#include "input/Selection.h"

namespace espalier {

struct RowSource {
  /// A file, or else rows from a spec.
  std::string Path;
  std::optional<Sheet> Rows;
  /// Where a spec names it.
  const char *Where = nullptr;
  /// Rows that are switched off still use up their ids.
  bool Enabled = true;
  /// Whether it has the keys that are in no row.
  bool IsException = false;
  /// Null if it is read by the table's options.
  std::shared_ptr<const ReadOptions> OwnOptions = {};
};

/// Opens the files of one table, and sees to it that its options mean something for one of them.
class SourceReader {
public:
  SourceReader(const ReadOptions &Options, Inputs &Files) : OfTable(Options), Files(Files) {}

  /// Nothing, if an error has been reported.
  std::optional<std::string> bytesOf(const RowSource &Source);
  /// Gives a file its rows. Returns whether all went well.
  bool read(RowSource &Source);
  /// For a file that another reader has taken.
  void noteFormat(const Format &Used) { Formats.push_back(&Used); }
  /// Once all files are read: reports the options that none of them had a use for.
  void reportIdleOptions() const;

private:
  void reportIdleOptions(const RowSource &Source, const Format &Used) const;

  const ReadOptions &OfTable;
  Inputs &Files;
  std::vector<const Format *> Formats;
};

/// Reads the sources one after another. Nothing, if one of them is broken.
std::optional<Selection> selectFromSources(std::vector<RowSource> Sources,
                                           const ReadOptions &Options, Inputs &Files);

} // namespace espalier
