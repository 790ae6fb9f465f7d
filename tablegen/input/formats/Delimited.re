// CSV and TSV, as spreadsheets and people write them.
#include "input/Numerals.h"
#include "input/Scanner.h"
#include "input/formats/Readers.h"
#include "support/Identifiers.h"
#include "support/Strings.h"
#include "input/Strays.h"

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

/// What a sheet does not show of its text.
struct Traces {
  /// Of each row, with its empty last cells.
  std::vector<uint32_t> Widths;
  /// Where rows of empty cells start that have another after them.
  std::vector<const char *> BlankRows;
  /// The first that has another cell after it.
  const char *EmptyCell = nullptr;
};

class RowParser {
public:
  RowParser(StringRef Text, char Separator, bool JoinsRuns, const ReadOptions &Options, Inputs &Files)
      : In(Text), Separator(Separator), JoinsRuns(JoinsRuns), Options(Options), Files(Files) {}

  /// Skips the rows whose cells are all blank.
  Sheet parse() {
    Sheet Out(Files.Report);
    std::vector<Cell> Row;
    const char *Blank = nullptr;
    while (!In.rest().empty()) {
      if (Options.startsComment(In.rest().ltrim(JoinsRuns ? " \t" : " "))) {
        passComment();
        endOfCell();
        continue;
      }
      Row.clear();
      while (!JoinsRuns || passBlanks()) {
        Row.push_back(cell());
        if (!endOfCell() || Row.size() > 1 << 16 || Files.Report.isFull())
          break;
      }
      const uint32_t Width = size32(Row);
      const char *Start = Row.empty() ? nullptr : Row[0].Where;
      // A lone quoted empty cell is how an empty entry is written.
      if (Row.size() != 1 || !startsWith({Start, 1}, "\""))
        Row.resize(filledWidth(Row));
      if (Row.empty()) {
        Blank = Blank ? Blank : Start;
        continue;
      }
      if (Blank)
        Seen.BlankRows.push_back(std::exchange(Blank, nullptr));
      Seen.Widths.push_back(Width);
      for (const Cell &Given : Row)
        Seen.EmptyCell = Seen.EmptyCell || Given.Size || Given.Data != Given.Where ? Seen.EmptyCell : Given.Where;
      if (!llvm::all_of(Row, [&](const Cell &Given) { return Out.add(Given); }) || !Out.endRow())
        break;
    }
    return Out;
  }

  Traces Seen;

private:
  bool atEndOfCell() const {
    return In.rest().empty() || In.rest()[0] == Separator || StringRef(JoinsRuns ? "\r\n\t" : "\r\n").contains(In.rest()[0]) || atLateComment();
  }

  /// Within a cell, as in C#4, the mark is text.
  bool atLateComment() const {
    return Options.SplitsAtBlanks && In.Cursor != Begin && StringRef(" \t\"").contains(In.Cursor[-1]) && Options.startsComment(In.rest());
  }

  void passComment() { In.Cursor += std::min(In.rest().find_first_of("\r\n"), In.rest().size()); }

  /// Tells whether the row has another cell, and else passes its end.
  bool passBlanks() {
    In.Cursor = In.rest().ltrim(" \t").begin();
    return !atEndOfCell() || endOfCell();
  }

  /// Passes what ends a cell, and tells whether the row goes on.
  bool endOfCell() {
    if (atLateComment())
      passComment();
    /*!use:re2c:scanner
      $                    { return false; }
      "\r"* "\n" | "\r"+   { return false; }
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
        "\r"* "\n" | "\r"+ { if (Stray) return malformed(Open, Stray);
                             Text += endsWith(In.token(), "\n") ? In.token().take_back(2).str() : std::string(In.token().size(), '\n');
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
    if (Separator == '\t' && Options.Delimiter != '\t' && StringRef(Text).contains('\n') && (StringRef(Text).contains('\t') || startsWith(StringRef(Text).ltrim('\r'), "\n")))
      Files.Report.warning(Open, "this quote starts a cell that spans rows; use --no-quotes if it is text, or else --delimiter tab");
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
  const char *const Begin = In.Cursor;
  const char Separator;
  /// Whether any run of blanks is one separator.
  const bool JoinsRuns;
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
    const Sheet Rows = RowParser(Text.take_front(SampleBytes), Choice, false, Options, Trial).parse();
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

bool isValue(const Cell &Given, const ReadOptions &Options) {
  const Looks Look = classify(Given, Options);
  return Look != Looks::Text && Look != Looks::Empty;
}

/// Whether Row has text over a column that mostly has numbers.
bool standsOut(const Sheet &Rows, size_t Row, const ReadOptions &Options) {
  const size_t End = std::min(Rows.size(), Row + 1 + MostTitleRows);
  for (size_t Column = 0; Column < Rows[Row].size(); ++Column) {
    size_t Values = 0;
    for (size_t Later = Row + 1; Later < End; ++Later)
      Values += Column < Rows[Later].size() && isValue(Rows[Later][Column], Options);
    if (2 * Values >= End - Row && classify(Rows[Row][Column], Options) == Looks::Text)
      return true;
  }
  return false;
}

/// The first row with all the names that --columns and --where ask for.
std::optional<size_t> namedHeader(const Sheet &Rows, const ReadOptions &Options) {
  std::vector<StringRef> Names;
  for (const ColumnSpec &Spec : Options.Columns) {
    Names.insert(Names.end(), !Spec.Number, Spec.Source);
    Names.insert(Names.end(), !Spec.Number && Spec.isPair(), Spec.LastSource);
  }
  for (const auto &[Spec, Text] : Options.Where)
    Names.insert(Names.end(), !Spec.Number, Spec.Source);
  for (size_t Row = 0; Row < std::min(Rows.size(), MostTitleRows) && !Names.empty(); ++Row)
    if (llvm::all_of(Names, [&](StringRef Name) { return llvm::any_of(Rows[Row], [&](const Cell &Given) { return sameName(Given.text(), Name); }); }))
      return Row;
  return std::nullopt;
}

/// The first row that is not a title. A title has one cell, but so may a header.
size_t guessHeader(const Sheet &Rows, const ReadOptions &Options, Diagnostics &Report) {
  const size_t Limit = std::min(Rows.size(), MostTitleRows);
  size_t Row = 0, Wide = 0;
  while (Row < Limit && Rows[Row].size() == 1)
    ++Row;
  for (size_t Later = Row; Later < Rows.size(); ++Later)
    Wide += Rows[Later].size() > 1;
  if (Row == 0 || Row == Limit || Wide < 2 || 2 * Wide <= Rows.size() - Row)
    return 0;
  if (standsOut(Rows, Row, Options))
    return Row;
  const Cell &Last = Rows[Row - 1][0];
  const bool IsSetOff = StringRef(Last.Where, static_cast<size_t>(Rows[Row][0].Where - Last.Where)).count('\n') > 1,
             HasValues = llvm::any_of(Rows[Row], [&](const Cell &Given) { return isValue(Given, Options); });
  if (!IsSetOff && Rows[Row].size() == 2 && (HasValues || isMacroName(trimmed(Last.text()))))
    return Row - 1;
  if (!IsSetOff)
    Report.warning(Rows[Row][0].Where, "this row is taken as the header, and the one above as a title; name the header's columns with --columns, or use --no-header");
  return Row;
}

void findHeader(Sheet &Rows, const Traces &Seen, const ReadOptions &Options, Inputs &Files) {
  const std::optional<size_t> Named = namedHeader(Rows, Options);
  const size_t Row = Named ? *Named : guessHeader(Rows, Options, Files.Report);
  Rows.FirstRow = Row + 1;
  Rows.Header = Rows[Row].vec();
  // Its last columns may have no names.
  Rows.Header.resize(std::max<size_t>(Rows.Header.size(), std::min<size_t>(Seen.Widths[Row], usualWidth(Rows).first)), Cell("", Rows.Header.back().Where));
  Rows.HeaderIsDoubtful = !Named && !standsOut(Rows, Row, Options) && llvm::none_of(Rows.Header, [&](const Cell &Given) { return isValue(Given, Options); });
  const auto Title = llvm::find_if_not(Rows.Header, isBlank);
  Files.infer("header with " + quoted(Title == Rows.Header.end() ? "" : trimmed(Title->text())) + (Row ? ", after " + counted(Row, "title", "titles") + " from " + quoted(Rows[0][0].text()) : ""));
}

/// Whether separators seem to pad columns: rows have empty cells, and differ in how many cells.
bool looksAligned(const Traces &Seen) {
  return Seen.EmptyCell && llvm::any_of(Seen.Widths, [&](uint32_t Width) { return Width != Seen.Widths[0]; });
}

/// Whether rows have empty cells, and all have as many others.
bool isPlainlyAligned(const Sheet &Rows, const Traces &Seen, Diagnostics &Report) {
  const auto FilledIn = [&](size_t Row) { return Rows[Row].size() - static_cast<size_t>(llvm::count_if(Rows[Row], isBlank)); };
  std::map<size_t, size_t> RowsByFilled;
  for (size_t Row = 0; Row < Rows.size(); ++Row)
    ++RowsByFilled[FilledIn(Row)];
  if (RowsByFilled.size() < 2)
    return Seen.EmptyCell;

  const size_t Usual = std::max_element(RowsByFilled.begin(), RowsByFilled.end(), llvm::less_second())->first;
  Strays Uneven;
  for (size_t Row = 0; Row < Rows.size(); ++Row)
    if (FilledIn(Row) != Usual)
      Uneven.add(Rows[Row][0].Where);
    else if (Rows[Row].size() != Usual)
      Uneven.affect();
  if (Uneven.areOutnumbered())
    Uneven.warn(Report, "runs of blanks are read as empty cells", "if the columns are only aligned, use --delimiter blanks");
  return false;
}

void warnOfTraces(StringRef Text, char Separator, const Sheet &Rows, const Traces &Seen, const ReadOptions &Options, Diagnostics &Report) {
  const bool IsHeaded = !Rows.Header.empty() && llvm::none_of(Rows.Header, isBlank);
  if ((Separator == ' ' || (Separator == '\t' && !Options.Delimiter)) && !IsHeaded && looksAligned(Seen))
    Report.warning(Seen.EmptyCell, "this is read as an empty cell; if the columns are only aligned, use --delimiter blanks");
  const auto Blank = Rows.FirstRow < Rows.size() ? llvm::upper_bound(Seen.BlankRows, Rows[Rows.FirstRow][0].Where) : Seen.BlankRows.end();
  if (Blank != Seen.BlankRows.end() && Options.Needs.CountsRows)
    Report.warning(*Blank, "this empty row is skipped, so the ids after it move up; remove it, or write \"\" for an empty entry");
  const size_t Last = Rows.size() - 1;
  if (Last > 0 && !Options.SplitsAtBlanks && !StringRef("\r\n").contains(Text.back()) && Seen.Widths[Last] < Seen.Widths[Last - 1] && Seen.Widths[Last] < usualWidth(Rows).first)
    Report.warning(Rows[Last].back().Where, "the file ends within a row, so it may be cut short; complete the row, or end the line");
}

/// In "a, b, c" the blanks belong to the separators. The header shows that, or else half the rows.
void dropPadding(Sheet &Rows) {
  const auto IsPadded = [](const Cell &Value) { return Value.Data == Value.Where && startsWith(Value.text(), " "); };
  size_t Padded = 0, Unpadded = 0;
  for (size_t Row = Rows.Header.empty() ? 0 : Rows.FirstRow - 1; Row < (Rows.Header.empty() ? Rows.size() : Rows.FirstRow); ++Row)
    if (Rows[Row].size() > 1)
      ++(!IsPadded(Rows[Row][0]) && llvm::all_of(Rows[Row].drop_front(), IsPadded) ? Padded : Unpadded);
  if (Padded && Padded >= Unpadded)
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
  if (!Separator && (Separator = guessSeparator(Text, Separators, Options)) != Separators[0])
    Files.infer("separator " + quoted({&Separator, 1}));
  bool JoinsRuns = Options.SplitsAtBlanks;
  if (Separator == ' ' && !JoinsRuns) {
    Inputs Trial(llvm::nulls());
    RowParser Single(Text, Separator, false, Options, Trial);
    const Sheet Rows = Single.parse();
    if ((JoinsRuns = isPlainlyAligned(Rows, Single.Seen, Files.Report)))
      Files.infer("columns aligned with blanks");
  }
  RowParser Parser(Text, Separator, JoinsRuns, Options, Files);
  Sheet Rows = Parser.parse();
  if (!Rows.size() || Files.Report.isFull())
    return Rows;
  if (!Options.NoHeader)
    findHeader(Rows, Parser.Seen, Options, Files);
  warnOfTraces(Text, Separator, Rows, Parser.Seen, Options, Files.Report);
  if (!Options.KeepSpaces)
    dropPadding(Rows);
  for (size_t Row = Rows.FirstRow; Row < Rows.size() && !Options.NoHeader && !Files.Report.isFull(); ++Row)
    if (Rows[Row].size() > Rows.Header.size()) {
      Files.Report.error(Rows[Row][Rows.Header.size()].Where,
                         "this row has more cells than the header; quote a cell that holds the separator, or "
                         "name another with --delimiter, such as `blanks` for aligned columns");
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
  const bool NeedsColumns = Options.Needs.AllColumns || Options.Columns.size() > 1 || Options.KeyColumns > 1;
  return readDelimited(Text, NeedsColumns && !Text.contains('\t') ? "\t,;" : "\t", Options, Files);
}

} // namespace espalier
