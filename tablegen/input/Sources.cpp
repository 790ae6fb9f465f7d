#include "input/Sources.h"

#include "input/Characters.h"
#include "input/ForeignFormats.h"
#include "input/Headings.h"
#include "input/Layers.h"
#include "input/SuffixRules.h"
#include "input/formats/Readers.h"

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
  const ReadOptions &Options = Source.OwnOptions ? *Source.OwnOptions : OfTable;
  std::optional<std::string> Bytes = bytesOf(Source);
  if (!Bytes)
    return false;
  const bool NamesFormat =
      !Options.Format.empty() || Options.RecordLength || !Options.Patterns.empty();
  const bool Insists =
      NamesFormat || Options.Delimiter || Options.TakesAnyText || !Options.Carries.empty();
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
  reportIdleOptions(Source, Used);
  if (!NamesFormat)
    Files.infer("format " + Used.Name);
  if (!Named && !Insists && Options.Macros.empty() && isSourceCode(Source.Path))
    Files.Report.warning(
        Text->begin(),
        "this is source code, and each of its lines is read as a row; take its "
        "rows with --macro, --pattern or --from-enum, or its messages with xgettext, or else "
        "give --format " +
            Used.Name);
  if (!Named && Options.Comments.empty() && looksLikeSuffixList(*Text))
    Files.Report.warning(Text->begin(), "this is the Public Suffix List, and its rules are read as "
                                        "plain text; give --format psl, or else --format " +
                                            Used.Name);
  Source.Rows = Used.Read(*Text, Options, Files);
  if (!Named && Source.Rows->HeaderIsDoubtful)
    Files.Report.warning(
        Source.Rows->Header[0].Where,
        "this row is taken as the header; use --no-header if it is data, or else --format " +
            Used.Name);
  if (!Options.Carries.empty() && Used.takes("carry") && Files.Report.errorCount() == Before)
    Source.Rows = withCarriedCells(*Source.Rows, *Text, Options, Files);
  return Files.Report.errorCount() == Before;
}

/// Of the options that only some formats have, those that are given.
static std::vector<StringRef> optionsOfFormats(const ReadOptions &Options) {
  const std::pair<bool, StringRef> All[] = {
      {!Options.Columns.empty(), "columns"},  {!Options.Where.empty(), "where"},
      {!Options.Comments.empty(), "comment"}, {Options.KeepSpaces, "keep-spaces"},
      {Options.NoHeader, "no-header"},        {Options.Delimiter, "delimiter"},
      {Options.NoQuotes, "no-quotes"},        {!Options.Selected.empty(), "select"},
      {!Options.Macros.empty(), "macro"},     {!Options.Properties.empty(), "property"},
      {!Options.Carries.empty(), "carry"},    {!Options.Patterns.empty(), "pattern"},
      {!Options.Recodings.empty(), "recode"}};
  std::vector<StringRef> Given;
  for (const auto &[IsGiven, Name] : All)
    if (IsGiven)
      Given.push_back(Name);
  return Given;
}

static void warnOfIdleOption(StringRef Option, const Format &Used, const char *Where,
                             Diagnostics &Report) {
  Report.warning(Where, "--" + Option + " has no effect on the format " + Used.Name +
                            "; drop it, or name another with --format");
}

void SourceReader::reportIdleOptions(const RowSource &Source, const Format &Used) const {
  if (!Source.OwnOptions)
    return;
  for (const StringRef Option : optionsOfFormats(*Source.OwnOptions))
    if (!Used.takes(Option) && !llvm::is_contained(optionsOfFormats(OfTable), Option))
      warnOfIdleOption(Option, Used, Source.Where, Files.Report);
}

void SourceReader::reportIdleOptions() const {
  Files.Sought.reportUnmet(Files.Report);
  for (const StringRef Option : optionsOfFormats(OfTable))
    if (!Formats.empty() &&
        llvm::none_of(Formats, [&](const Format *Used) { return Used->takes(Option); }))
      warnOfIdleOption(Option, *Formats[0], nullptr, Files.Report);
}

std::optional<Selection> selectFromSources(std::vector<RowSource> Sources,
                                           const ReadOptions &Options, Inputs &Files) {
  std::stable_partition(Sources.begin(), Sources.end(),
                        [](const RowSource &Source) { return !Source.IsException; });
  const bool HasLayers =
      llvm::any_of(Sources, [](const RowSource &Source) { return Source.OwnOptions; });
  Selection Selected;
  Layers Stacked(Options, Files, Selected);
  bool Broken = false;
  SourceReader Reading(Options, Files);
  for (RowSource &Source : Sources) {
    // What a reader made of a broken file would only bring more, misleading errors.
    Broken |= !Reading.read(Source) || Files.Report.isFull();
    if (!Broken && HasLayers)
      Broken = !Stacked.add(Source);
    else if (!Broken)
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
  if (Selected.HoldsSuffixRules)
    addRulesInPunycode(Selected, Files);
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
