#include "input/Sheet.h"

#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

bool Sheet::overflow(const char *Where, uint64_t Limit, StringRef What) {
  Report->fatal(Where, "this passes the limit of " + grouped(Limit) + " " + What + "; split it up");
  return false;
}

bool Sheet::add(const Cell &Next) {
  if (Report->isFull())
    return false;
  if (Next.Size > MostEntryBytes)
    return overflow(Next.Where, MostEntryBytes >> 20, "MiB in one entry");
  if (size() > MostEntries)
    return overflow(Next.Where, MostEntries, "entries");
  if (Cells.size() == MostCells)
    return overflow(Next.Where, MostCells, "cells");
  if (Cells.size() - Starts.back() == MostColumns)
    return overflow(Next.Where, MostColumns, "columns");
  Cells.push_back(Next);
  return true;
}

bool Sheet::endRow() {
  if (Cells.size() != Starts.back())
    Starts.push_back(size32(Cells));
  return !Report->isFull();
}

ArrayRef<Format> formats() {
  constexpr StringRef OfCells = "columns where comment keep-spaces no-header delimiter no-quotes";
  static constexpr Format All[] = {
      {"lines", "", readLines, "columns where comment keep-spaces"},
      {"csv", ".csv", readCsv, OfCells},
      {"tsv", ".tsv .tab", readTsv, OfCells},
      {"json", ".json", readJson, "columns where select"},
      {"jsonl", ".jsonl .ndjson", readJsonLines, "columns where select"},
      {"def", ".def .inc", readMacros, "columns where macro"},
      {"ucd", ".ucd", readUnicodeData, "columns where property"}};
  return All;
}

static const Format &formatCalled(StringRef Name) {
  return *llvm::find_if(formats(), [&](const Format &Next) { return Next.Name == Name; });
}

const Format *namedFormat(StringRef Path, const ReadOptions &Options) {
  static constexpr Format Records = {"records", "", readRecords, ""};
  if (Options.RecordLength)
    return &Records;
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  for (const Format &Next : formats())
    if (Options.Format.empty()
            ? !Extension.empty() && llvm::is_contained(llvm::split(Next.Extensions, ' '), Extension)
            : Next.Name == Options.Format)
      return &Next;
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
  return formatCalled(WantsCells ? "tsv" : "lines");
}

StringRef trimmed(StringRef Text, bool Escapes) {
  const StringRef Left = Text.ltrim(" \t\r"), Both = Left.rtrim(" \t\r");
  const bool EndsInEscape = Escapes && (Both.size() - Both.rtrim('\\').size()) % 2;
  return EndsInEscape ? Left.take_front(Both.size() + 1) : Both;
}

std::string essenceOf(StringRef Name) {
  std::string Text;
  while (!Name.empty())
    if (!Name.consume_front("\xc2\xa0")) {
      if (!StringRef(" \t\r\n_-.").contains(Name[0]))
        Text += llvm::toLower(Name[0]);
      Name = Name.drop_front();
    }
  return Text;
}

bool sameName(StringRef A, StringRef B) { return essenceOf(A) == essenceOf(B); }

} // namespace espalier
