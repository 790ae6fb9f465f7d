// CSV and TSV, as spreadsheets and people write them.
#include "input/Scanner.h"
#include "input/Sheet.h"

#include <map>

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

/// How far down the header may be, and how much is read to guess the separator.
constexpr size_t MostTitleRows = 20, SampleBytes = 1 << 16;

bool isBlank(const Cell &Value) { return trimmed(Value.text()).empty(); }

size_t filledWidth(ArrayRef<Cell> Row) {
  while (!Row.empty() && isBlank(Row.back()))
    Row = Row.drop_back();
  return Row.size();
}

class RowParser {
public:
  RowParser(StringRef Text, char Separator, const ReadOptions &Options, Inputs &Files)
      : In(Text), Separator(Separator), Options(Options), Files(Files) {}

  /// Skips the rows whose cells are all blank.
  Sheet parse() {
    Sheet Out(Files.Report);
    std::vector<Cell> Row;
    while (!In.rest().empty()) {
      if (!Options.Comment.empty() && startsWith(In.rest().ltrim(' '), Options.Comment)) {
        In.Cursor += std::min(In.rest().find_first_of("\r\n"), In.rest().size());
        endOfCell();
        continue;
      }
      Row.clear();
      do
        Row.push_back(cell());
      while (endOfCell() && Row.size() <= 1 << 16 && !Files.Report.isFull());
      // A lone quoted empty cell is how an empty entry is written.
      if (Row.size() > 1 || !startsWith({Row[0].Where, 1}, "\""))
        Row.resize(filledWidth(Row));
      if (!llvm::all_of(Row, [&](const Cell &Next) { return Out.add(Next); }) || !Out.endRow())
        break;
    }
    return Out;
  }

private:
  bool atEndOfCell() const { return In.rest().empty() || In.rest()[0] == Separator || StringRef("\r\n").contains(In.rest()[0]); }

  /// Passes what ends a cell, and tells whether the row goes on.
  bool endOfCell() {
    /*!use:re2c:scanner
      $                    { return false; }
      "\r"* "\n" | "\r"    { return false; }
      *                    { return true; }
    */
  }

  Cell bareCell() {
    In.start();
    while (!atEndOfCell())
      ++In.Cursor;
    return {In.token(), In.Start};
  }

  Cell cell() {
    const Scanner Before = In;
    // In TSV a blank before a quote makes both text.
    In.Cursor = Separator == '\t' || Separator == ' ' ? In.Cursor : In.rest().ltrim(' ').begin();
    if (!Options.NoQuotes && startsWith(In.rest(), "\""))
      if (const std::optional<Cell> Quoted = quotedCell())
        return *Quoted;
    In = Before;
    return bareCell();
  }

  bool passesBlanksToEndOfCell() {
    const char *Before = In.Cursor;
    while (!atEndOfCell() && In.rest()[0] == ' ')
      ++In.Cursor;
    In.Cursor = atEndOfCell() ? In.Cursor : Before;
    return atEndOfCell();
  }

  std::optional<Cell> quotedCell() {
    const char *Open = In.Cursor++;
    std::string Text;
    const char *Stray = nullptr;
    for (;;) {
      In.start();
      /*!use:re2c:scanner
        $                  { return malformed(Open, Stray); }
        [^"\r\n]+          { Text += In.token(); continue; }
        ["] ["]            { if (Stray && atEndOfCell()) { Text += '"'; ++In.Start; break; }
                             Text += '"';
                             continue; }
        "\r"* "\n" | "\r"  { if (Stray) return malformed(Open, Stray);
                             Text += '\n';
                             continue; }
        ["]                { if (passesBlanksToEndOfCell()) break;
                             if (Separator == '\t') return std::nullopt;
                             Stray = Stray ? Stray : In.Start;
                             Text += '"';
                             continue; }
      */
    }
    if (Stray)
      Files.Report.warning(Stray, "this quote is inside a quoted cell, and is kept as text; write it twice");
    const StringRef Inside(Open + 1, static_cast<size_t>(In.Start - Open - 1));
    return Cell(Inside == Text ? Inside : Files.save(Text, Open), Open);
  }

  /// TSV is often written without any quoting, so there a stray quote is text.
  std::optional<Cell> malformed(const char *Open, const char *Stray) {
    if (Stray)
      Files.Report.error(Stray, "text follows this closing quote; write a quote inside a cell twice, or use --no-quotes");
    else if (Separator != '\t')
      Files.Report.error(Open, "this quote is never closed; close it, or use --no-quotes");
    return std::nullopt;
  }

  Scanner In;
  const char Separator;
  const ReadOptions &Options;
  Inputs &Files;
};

/// The commonest number of cells in a row, the greater on a tie, and how many rows have it.
std::pair<size_t, size_t> usualWidth(const Sheet &Rows) {
  std::map<size_t, size_t> Counts;
  for (size_t Row = 0; Row < Rows.size(); ++Row)
    ++Counts[Rows[Row].size()];
  std::pair<size_t, size_t> Usual;
  for (const auto &[Width, Count] : Counts)
    if (Count >= Usual.second)
      Usual = {Width, Count};
  return Usual;
}

/// The separator that splits the most rows and then the widest, without breaking a quote.
char guessSeparator(StringRef Text, StringRef Choices, const ReadOptions &Options) {
  char Best = Choices[0];
  std::tuple<size_t, size_t, size_t> BestScore;
  for (const char Choice : Choices) {
    Inputs Trial(llvm::nulls());
    const Sheet Rows = RowParser(Text.take_front(SampleBytes), Choice, Options, Trial).parse();
    size_t First = 0, Fitting = 0;
    while (First < Rows.size() && Rows[First].size() < 2)
      ++First;
    // Rows may drop their empty last cells, but none is wider than its header.
    for (size_t Row = First; Row < Rows.size() && First < MostTitleRows; ++Row)
      Fitting += Rows[Row].size() > 1 && Rows[Row].size() <= Rows[First].size();
    const auto Score = std::tuple(Fitting, usualWidth(Rows).second, usualWidth(Rows).first);
    if (Fitting && (First == 0 || 2 * Fitting > Rows.size()) && Score > BestScore) {
      BestScore = Score;
      Best = Choice;
    }
  }
  return Best;
}

/// The first row with all the names asked for; else the first that is not a title.
size_t findHeader(const Sheet &Rows, const ReadOptions &Options) {
  const size_t Limit = std::min(Rows.size(), MostTitleRows);
  const auto IsNamed = [](const ColumnSpec &Spec) { return !Spec.Number; };
  for (size_t Row = 0; Row < Limit && llvm::any_of(Options.Columns, IsNamed); ++Row)
    if (llvm::all_of(Options.Columns, [&](const ColumnSpec &Spec) {
          return Spec.Number || llvm::any_of(Rows[Row], [&](const Cell &Value) { return sameName(Value.text(), Spec.Source); });
        }))
      return Row;
  size_t Row = 0, Wide = 0;
  while (Row < Limit && Rows[Row].size() == 1)
    ++Row;
  for (size_t Later = Row; Later < Rows.size(); ++Later)
    Wide += Rows[Later].size() > 1;
  return Row < Limit && Wide > 1 && 2 * Wide > Rows.size() - Row ? Row : 0;
}

/// In "a, b, c" the blanks belong to the separators.
void dropPadding(Sheet &Rows) {
  const auto IsPadded = [](const Cell &Value) { return Value.Data == Value.Where && startsWith(Value.text(), " "); };
  const ArrayRef<Cell> First = Rows[Rows.FirstRow - !Rows.Header.empty()];
  if (First.size() > 1 && !IsPadded(First[0]) && llvm::all_of(First.drop_front(), IsPadded))
    for (Cell &Value : Rows.Cells)
      if (IsPadded(Value))
        Value = {Value.text().ltrim(' '), Value.text().ltrim(' ').begin()};
}

Sheet readDelimited(StringRef Text, StringRef Separators, const ReadOptions &Options, Inputs &Files) {
  char Separator = Options.Delimiter;
  const StringRef FirstLine = Text.take_front(Text.find_first_of("\r\n"));
  if (const StringRef Hint = FirstLine.ltrim('"'); Hint.size() > 4 && Hint.take_front(4).equals_insensitive("sep=") &&
      Hint.drop_front(5).find_first_not_of(std::string{'"', Hint[4]}) == StringRef::npos) {
    Separator = Separator ? Separator : Hint[4];
    Text = Text.drop_front(FirstLine.size());
  }
  Separator = Separator ? Separator : guessSeparator(Text, Separators, Options);
  Sheet Rows = RowParser(Text, Separator, Options, Files).parse();
  if (!Rows.size())
    return Rows;
  if (!Options.NoHeader) {
    Rows.FirstRow = findHeader(Rows, Options) + 1;
    Rows.Header = Rows[Rows.FirstRow - 1].vec();
  }
  if (!Options.KeepSpaces)
    dropPadding(Rows);
  for (size_t Row = Rows.FirstRow; Row < Rows.size() && !Options.NoHeader && !Files.Report.isFull(); ++Row)
    if (Rows[Row].size() > Rows.Header.size()) {
      Files.Report.error(Rows[Row][Rows.Header.size()].Where,
                         "this row has more cells than the header; quote a cell that holds the separator, or "
                         "name another with --delimiter");
      Files.Report.note(Rows.Header[0].Where, "the header is here");
    }
  return Rows;
}

} // namespace

Sheet readCsv(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return readDelimited(Text, ",;\t", Options, Files);
}

Sheet readTsv(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  // Without tabs it is one column, unless more are needed.
  const bool NeedsColumns = Options.Needs.AllColumns || Options.Columns.size() > 1;
  return readDelimited(Text, NeedsColumns && !Text.contains('\t') ? "\t,;" : "\t", Options, Files);
}

} // namespace espalier
