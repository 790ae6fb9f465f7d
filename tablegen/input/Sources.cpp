#include "input/Sources.h"

#include "input/Characters.h"
#include "input/ForeignFormats.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

std::optional<std::string> SourceReader::bytesOf(const RowSource &Source) {
  if (Files.Report.isFull())
    return std::nullopt;
  Expected<std::string> Bytes = Files.read(Source.Path);
  if (Bytes)
    return std::move(*Bytes);
  Files.Report.error(Source.Where, toString(Bytes.takeError()));
  return std::nullopt;
}

bool SourceReader::read(RowSource &Source) {
  if (Source.Rows)
    return true;
  std::optional<std::string> Bytes = bytesOf(Source);
  if (!Bytes)
    return false;
  const bool Insists =
      !Options.Format.empty() || Options.RecordLength || Options.Delimiter || Options.TakesAnyText;
  if (const std::optional<std::string> Refusal =
          Insists ? std::nullopt : foreignFormatOf(Source.Path, *Bytes)) {
    Files.Report.error(Files.adopt(Source.Path, "").value_or("").begin(), *Refusal);
    return false;
  }
  const unsigned Before = Files.Report.errorCount();
  const Format *Named = namedFormat(Source.Path, Options);
  const bool HasEscapes = Options.Escapes || !Options.Macros.empty() ||
                          (Named && (Named->Name == "def" || startsWith(Named->Name, "json")));
  const std::optional<StringRef> Text =
      Files.adopt(Source.Path, std::move(*Bytes),
                  Options.RecordLength ? "bytes" : Options.InputEncoding, HasEscapes);
  if (!Text)
    return false;
  const Format &Used = Named ? *Named : guessFormat(*Text, Options);
  noteFormat(Used);
  if (Options.Format.empty() && !Options.RecordLength)
    Files.infer("format " + Used.Name);
  if (!Named && !Insists && Options.Macros.empty() && isSourceCode(Source.Path))
    Files.Report.warning(Text->begin(),
                         "this is source code, and each of its lines is read as a row; take its "
                         "rows with --macro or --from-enum, or its messages with xgettext, or else "
                         "give --format " +
                             Used.Name);
  Source.Rows = Used.Read(*Text, Options, Files);
  if (!Named && Source.Rows->HeaderIsDoubtful)
    Files.Report.warning(
        Source.Rows->Header[0].Where,
        "this row is taken as the header; use --no-header if it is data, or else --format " +
            Used.Name);
  return Files.Report.errorCount() == Before;
}

void SourceReader::reportIdleOptions() const {
  Files.Sought.reportUnmet(Files.Report);
  const std::pair<bool, StringRef> Given[] = {
      {!Options.Columns.empty(), "columns"},  {!Options.Where.empty(), "where"},
      {!Options.Comments.empty(), "comment"}, {Options.KeepSpaces, "keep-spaces"},
      {Options.NoHeader, "no-header"},        {Options.Delimiter, "delimiter"},
      {Options.NoQuotes, "no-quotes"},        {!Options.Selected.empty(), "select"},
      {!Options.Macros.empty(), "macro"},     {!Options.Properties.empty(), "property"}};
  for (const auto &Option : Given)
    if (Option.first && !Formats.empty() && llvm::none_of(Formats, [&](const Format *Used) {
          return llvm::is_contained(llvm::split(Used->Options, ' '), Option.second);
        }))
      Files.Report.warning(nullptr, "--" + Option.second + " has no effect on the format " +
                                        Formats[0]->Name +
                                        "; drop it, or name another with --format");
}

std::optional<Selection> selectFromSources(std::vector<RowSource> Sources,
                                           const ReadOptions &Options, Inputs &Files) {
  Selection Selected;
  bool Broken = false;
  SourceReader Reading(Options, Files);
  for (RowSource &Source : Sources) {
    // What a reader made of a broken file would only bring more, misleading errors.
    Broken |= !Reading.read(Source);
    if (Source.Rows && !Broken && !Files.Report.isFull())
      selectRows(*Source.Rows, Source.Enabled, Options, Files, Selected);
    Source.Rows.reset();
  }
  if (Broken || Files.Report.isFull() ||
      llvm::any_of(Selected.Columns, [&](const SelectedColumn &Picked) { return !Picked.Where; }))
    return std::nullopt;
  Reading.reportIdleOptions();
  if (Files.Report.hasErrors() && Selected.Enabled.empty())
    return std::nullopt;
  spellOutCharacters(Selected, Files);
  // Without any rows, the columns are as the options say.
  if (Selected.Columns.empty())
    for (ColumnSpec Spec : Options.Columns.empty() ? std::vector<ColumnSpec>(1) : Options.Columns) {
      Spec.Name = Spec.Name.empty() ? "column" + std::to_string(Spec.Number) : Spec.Name;
      Selected.Columns.push_back({std::move(Spec), nullptr, {}});
    }
  if (Selected.Columns.size() < Options.KeyColumns) {
    Files.Report.error(
        Selected.Columns[0].Where,
        "there are fewer columns than --key-columns asks for; check --columns and --delimiter");
    return std::nullopt;
  }
  return Selected;
}

} // namespace espalier
