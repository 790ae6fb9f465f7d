// What every reader makes of a file: rows of cells, which have no types yet.
#pragma once

#include "input/Inputs.h"
#include "input/ReadOptions.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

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
    Default,
    /// In a column that the row's source does not name.
    NotGiven
  };

  Cell() = default;
  Cell(StringRef Text, const char *Where, Form Spelling = Bare)
      : Where(Where), Data(Text.data()), Size(size32(Text)), Spelling(Spelling) {}

  /// Whether it stands for a member that an object lacks.
  bool isAbsent() const { return !Data; }
  bool isHex() const { return Spelling == Hex || Spelling == LikelyHex; }
  StringRef text() const { return {Data, Size}; }
  const Notation &notation(const ReadOptions &Options) const {
    return OtherNotation ? Options.OtherNotations[OtherNotation - 1] : Options;
  }

  const char *Where = nullptr, *Data = nullptr;
  uint32_t Size = 0;
  Form Spelling = Bare;
  uint16_t OtherNotation = 0;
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

  /// An empty cell where the row has none.
  Cell cellAt(size_t Row, size_t Column) const;

  /// With all else that is known of this one.
  Sheet withoutRows() const;

  /// Empty if the columns have only numbers.
  std::vector<Cell> Header;
  /// Rows before this one are the header and what stands above it.
  size_t FirstRow = 0;
  /// How many columns come from headings, and stand before the format's own.
  size_t CarriedColumns = 0;
  /// Whether the reader has dealt with blanks around cells.
  bool Exact = false;
  /// Whether nothing is inferred about the first column, because it holds whole lines.
  bool HoldsLines = false;
  /// Whether the keys are rules of the Public Suffix List.
  bool HoldsSuffixRules = false;
  /// Whether each row names its own columns, in an order of its own.
  bool HasMembers = false;
  /// Set for one of Unicode's files: whether it only looks like one, says that it is one, or is
  /// declared one by its name or an option.
  enum class Certainty { Likely, Claimed, Declared };
  std::optional<Certainty> HoldsCodePoints;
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
  /// The texts of cells that use a macro of the file, and come to neither.
  llvm::DenseSet<const char *> MacroUses;

private:
  bool overflow(const char *Where, uint64_t Limit, StringRef What);

  Diagnostics *Report;
  std::vector<uint32_t> Starts = {0};
};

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
