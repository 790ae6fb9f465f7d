#include "input/Sheet.h"

#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

bool Sheet::overflow(const char *Where, uint64_t Limit, StringRef What) {
  Report->fatal(Where, "this passes the limit of " + grouped(Limit) + " " + What + "; split it up");
  return false;
}

bool Sheet::add(const Cell &Given) {
  if (Report->isFull())
    return false;
  if (Given.Size > MostEntryBytes)
    return overflow(Given.Where, MostEntryBytes >> 20, "MiB in one entry");
  if (size() > MostEntries)
    return overflow(Given.Where, MostEntries, "entries");
  if (Cells.size() == MostCells)
    return overflow(Given.Where, MostCells, "cells");
  if (Cells.size() - Starts.back() == MostColumns)
    return overflow(Given.Where, MostColumns, "columns");
  Cells.push_back(Given);
  return true;
}

bool Sheet::endRow() {
  if (Cells.size() != Starts.back())
    Starts.push_back(size32(Cells));
  return !Report->isFull();
}

Cell Sheet::cellAt(size_t Row, size_t Column) const {
  const ArrayRef<Cell> Given = (*this)[Row];
  if (Column >= Given.size())
    return {"", Given.back().Where};
  return Given[Column].isAbsent() ? Cell("", Given[Column].Where) : Given[Column];
}

Sheet Sheet::withoutRows() const {
  Sheet Empty = *this;
  Empty.Cells.clear();
  Empty.Starts = {0};
  return Empty;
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
