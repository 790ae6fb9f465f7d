#include "input/Formats.h"

#include "input/formats/Readers.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

bool Format::takes(StringRef Option) const {
  // Any cell that a column takes can be recoded.
  return llvm::is_contained(llvm::split(Options, ' '), Option == "recode" ? "columns" : Option);
}

ArrayRef<Format> formats() {
  constexpr StringRef OfCells =
      "columns where comment keep-spaces no-header delimiter no-quotes carry";
  static constexpr Format All[] = {
      {"lines", "", readLines, "columns where comment keep-spaces carry"},
      {"csv", ".csv", readCsv, OfCells},
      {"tsv", ".tsv .tab", readTsv, OfCells},
      {"json", ".json", readJson, "columns where select"},
      {"jsonl", ".jsonl .ndjson", readJsonLines, "columns where select"},
      {"def", ".def .inc", readMacros, "columns where macro carry"},
      {"ucd", ".ucd", readUnicodeData, "columns where property carry"},
      {"psl", "", readSuffixList, "columns where carry"}};
  return All;
}

static const Format &formatCalled(StringRef Name) {
  return *llvm::find_if(formats(), [&](const Format &Known) { return Known.Name == Name; });
}

const Format *namedFormat(StringRef Path, const ReadOptions &Options) {
  static constexpr Format Records = {"records", "", readRecords, ""};
  static constexpr Format Matches = {"pattern", "", readMatches,
                                     "columns where comment keep-spaces carry pattern"};
  if (Options.RecordLength)
    return &Records;
  if (!Options.Patterns.empty())
    return &Matches;
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  for (const Format &Known : formats())
    if (Options.Format.empty()
            ? !Extension.empty() &&
                  llvm::is_contained(llvm::split(Known.Extensions, ' '), Extension)
            : Known.Name == Options.Format)
      return &Known;
  return nullptr;
}

const Format &guessFormat(StringRef Text, const ReadOptions &Options) {
  static const Format LikelyUnicode = {"ucd", "", readLikelyUnicodeData,
                                       formatCalled("ucd").Options};
  // Some options only make sense for one format.
  if (!Options.Macros.empty() || !Options.Properties.empty() || Options.Delimiter)
    return formatCalled(!Options.Macros.empty()      ? "def"
                        : Options.Properties.empty() ? "csv"
                                                     : "ucd");
  const bool WantsCells = Options.Needs.AllColumns || !Options.Columns.empty() ||
                          !Options.Where.empty() || Options.KeyColumns > 1;
  if ((WantsCells || Options.KeyType.value_or(Type::Text) != Type::Text) &&
      looksLikeUnicodeData(Text))
    return LikelyUnicode;
  if (Options.Needs.RefersToKeys && Options.KeyType != Type::Text &&
      (looksLikeUnicodeData(Text) || looksLikeCodePoints(Text)))
    return LikelyUnicode;
  const bool HeadingsGiveCells = !Options.Carries.empty() && !Text.contains('\t');
  return formatCalled(WantsCells && !HeadingsGiveCells ? "tsv" : "lines");
}

} // namespace espalier
