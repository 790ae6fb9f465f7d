// What every reader makes of a file: rows of cells, which have no types yet.
#pragma once

#include "input/Inputs.h"
#include "input/ReadOptions.h"

namespace espalier {

struct Cell {
  enum Form : uint8_t {
    /// Could be a number or text.
    Bare,
    /// Marked as text by its format.
    String,
    /// A string literal, or other tokens, of C.
    CString,
    CTokens,
    /// Any number in it is hexadecimal.
    Hex
  };

  Cell() = default;
  Cell(StringRef Text, const char *Where, Form Spelling = Bare)
      : Where(Where), Data(Text.data()), Size(size32(Text)), Spelling(Spelling) {}

  StringRef text() const { return {Data, Size}; }

  const char *Where = nullptr, *Data = nullptr;
  uint32_t Size = 0;
  Form Spelling = Bare;
};

class Sheet {
public:
  explicit Sheet(Diagnostics &Report) : Report(&Report) {}

  /// Both return whether the reader should go on.
  bool add(const Cell &Next);
  bool endRow();

  size_t size() const { return Starts.size() - 1; }
  ArrayRef<Cell> operator[](size_t Row) const {
    return {Cells.data() + Starts[Row], Cells.data() + Starts[Row + 1]};
  }

  /// Empty if the columns have only numbers.
  std::vector<Cell> Header;
  /// Rows before this one are the header and what stands above it.
  size_t FirstRow = 0;
  /// Whether the reader has dealt with blanks around cells.
  bool Exact = false;
  /// Whether nothing is inferred about the first column, because it holds whole lines.
  bool HoldsLines = false;
  /// The column to read when one is needed and none is named.
  std::optional<size_t> Preferred;
  std::vector<Cell> Cells;

private:
  bool overflow(const char *Where, uint64_t Limit, StringRef What);

  Diagnostics *Report;
  std::vector<uint32_t> Starts = {0};
};

/// Each reports what is wrong with Text, and returns what it could read.
using SheetReader = Sheet (*)(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readLines(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readRecords(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readCsv(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readTsv(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readJson(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readJsonLines(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readMacros(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files);

struct Format {
  StringRef Name, Extensions;
  SheetReader Read;
};
ArrayRef<Format> formats();

/// Whether the first row starts with code points and a semicolon.
bool looksLikeUnicodeData(StringRef Text);

/// By --format, else by Path's extension.
SheetReader readerFor(StringRef Path, StringRef Text, const ReadOptions &Options);

/// Calls Visit on each line, without its end, until it returns false. A lone CR ends a line only
/// in a text that has no LF.
void forEachLine(StringRef Text, function_ref<bool(StringRef)> Visit);

/// Without the blanks around it. With escapes, a blank after a backslash stays.
StringRef trimmed(StringRef Text, bool Escapes = false);

/// Whether two names of columns are the same but for case, blanks and punctuation.
bool sameName(StringRef A, StringRef B);

} // namespace espalier
