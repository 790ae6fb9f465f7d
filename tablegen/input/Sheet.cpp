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
  static constexpr Format All[] = {{"lines", "", readLines},
                                   {"csv", ".csv", readCsv},
                                   {"tsv", ".tsv .tab", readTsv},
                                   {"json", ".json", readJson},
                                   {"jsonl", ".jsonl .ndjson", readJsonLines},
                                   {"def", ".def .inc", readMacros},
                                   {"ucd", ".ucd", readUnicodeData}};
  return All;
}

SheetReader readerFor(StringRef Path, StringRef Text, const ReadOptions &Options) {
  if (Options.RecordLength)
    return readRecords;
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  for (const Format &Next : formats()) {
    llvm::SmallVector<StringRef> Extensions;
    llvm::SplitString(Next.Extensions, Extensions);
    if (Options.Format.empty() ? llvm::is_contained(Extensions, Extension)
                               : Next.Name == Options.Format)
      return Next.Read;
  }
  // Some options only make sense for one format.
  if (!Options.Macros.empty())
    return readMacros;
  const bool WantsCells = Options.Needs.AllColumns || !Options.Columns.empty() || Options.Where;
  const bool WantsIntegers = Options.KeyType.value_or(Type::Text) != Type::Text;
  if (!Options.Property.empty() ||
      ((WantsCells || WantsIntegers) && !Options.Delimiter && looksLikeUnicodeData(Text)))
    return readUnicodeData;
  if (Options.Delimiter)
    return readCsv;
  return WantsCells ? readTsv : readLines;
}

StringRef trimmed(StringRef Text, bool Escapes) {
  const StringRef Left = Text.ltrim(" \t\r"), Both = Left.rtrim(" \t\r");
  const bool EndsInEscape = Escapes && (Both.size() - Both.rtrim('\\').size()) % 2;
  return EndsInEscape ? Left.take_front(Both.size() + 1) : Both;
}

bool sameName(StringRef A, StringRef B) {
  const auto Essence = [](StringRef Name) {
    std::string Text = Name.lower();
    for (size_t At = 0; (At = Text.find("\xc2\xa0", At)) != std::string::npos;)
      Text.replace(At, 2, "  ");
    std::erase_if(Text, [](char Next) { return StringRef(" \t\r\n_-.").contains(Next); });
    return Text;
  };
  return Essence(A) == Essence(B);
}

} // namespace espalier
