// What every reader makes of a file: rows of cells, which have no types yet.
#pragma once

#include "input/Inputs.h"
#include "input/ReadOptions.h"

#include "llvm/ADT/DenseMap.h"

namespace espalier {

struct Cell {
  enum Form : uint8_t {
    /// Could be a number or text.
    Bare,
    /// Marked as text by its format.
    String,
    /// The name of a JSON member, which is a number only if it is written as one is printed.
    Name,
    /// A number whose format says that it is one.
    Number,
    /// An array or an object that does not fit the columns of the other rows.
    Nested,
    /// A string literal of C; other tokens; or both together.
    CString,
    CTokens,
    CMixed,
    /// Any number in it is hexadecimal; or is read so, though its column has no letters to show it.
    Hex,
    LikelyHex,
    /// Not of the file, so that it tells nothing of how the others are written.
    Default
  };

  Cell() = default;
  Cell(StringRef Text, const char *Where, Form Spelling = Bare)
      : Where(Where), Data(Text.data()), Size(size32(Text)), Spelling(Spelling) {}

  bool isHex() const { return Spelling == Hex || Spelling == LikelyHex; }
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
  /// How many of the last rows give defaults, and no keys.
  size_t DefaultRows = 0;
  /// Whether nothing but its place tells the header from a row of data.
  bool HeaderIsDoubtful = false;
  /// Whether filters may let one key through several times.
  bool MayRepeat = false;
  /// Whether a cell has the text that --where asks for.
  std::function<bool(size_t Column, StringRef Held, StringRef Wanted)> Matches =
      [](size_t, StringRef Held, StringRef Wanted) { return Held == Wanted; };
  std::vector<Cell> Cells;
  /// By the text of a cell of C tokens: the string or number that they come to.
  llvm::DenseMap<const char *, Cell> Meanings;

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

/// For a file that only looks like one.
Sheet readLikelyUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files);

struct Format {
  StringRef Name, Extensions;
  SheetReader Read;
  /// Of the options that only some formats have, this one's.
  StringRef Options;
};
ArrayRef<Format> formats();

/// Whether the first row starts with code points and a semicolon.
bool looksLikeUnicodeData(StringRef Text);

/// By --format, else by Path's extension. Null if neither tells.
const Format *namedFormat(StringRef Path, const ReadOptions &Options);
/// By the other options, and by Text.
const Format &guessFormat(StringRef Text, const ReadOptions &Options);

/// Calls Visit on each line, without its end, until it returns false. A lone CR ends a line only
/// in a text that has no LF.
void forEachLine(StringRef Text, function_ref<bool(StringRef)> Visit);

/// Without the blanks around it. With escapes, a blank after a backslash stays.
StringRef trimmed(StringRef Text, bool Escapes = false);

/// Without case, blanks and punctuation.
std::string essenceOf(StringRef Name);
/// Whether two names of columns are the same but for case, blanks and punctuation.
bool sameName(StringRef A, StringRef B);

} // namespace espalier
