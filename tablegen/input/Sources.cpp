#include "input/Sources.h"

namespace espalier {

std::optional<Selection> selectFromSources(std::vector<RowSource> Sources,
                                           const ReadOptions &Options, Inputs &Files) {
  Selection Selected;
  bool Broken = false;
  for (RowSource &Next : Sources) {
    const unsigned Before = Files.Report.errorCount();
    if (!Next.Rows && !Files.Report.isFull())
      if (const std::optional<StringRef> Text = Files.open(
              Next.Path, Options.RecordLength ? "bytes" : Options.InputEncoding, Next.Where))
        Next.Rows = readerFor(Next.Path, *Text, Options)(*Text, Options, Files);
    // What a reader made of a broken file would only bring more, misleading errors.
    Broken = Broken || Files.Report.errorCount() != Before;
    if (Next.Rows && !Broken && !Files.Report.isFull())
      selectRows(*Next.Rows, Next.Enabled, Options, Files, Selected);
    Next.Rows.reset();
  }
  if (Broken || Files.Report.isFull() ||
      llvm::any_of(Selected.Columns, [&](const SelectedColumn &Picked) { return !Picked.Where; }))
    return std::nullopt;
  // Without any rows, the columns are as the options say.
  if (Selected.Columns.empty())
    for (ColumnSpec Spec : Options.Columns.empty() ? std::vector<ColumnSpec>(1) : Options.Columns) {
      Spec.Name = Spec.Name.empty() ? "column" + std::to_string(Spec.Number) : Spec.Name;
      Selected.Columns.push_back({std::move(Spec), nullptr, {}});
    }
  return Selected;
}

} // namespace espalier
