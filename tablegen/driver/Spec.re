#include "driver/Spec.h"

#include "driver/TableFlags.h"
#include "input/Escapes.h"
#include "input/Scanner.h"
#include "kinds/Kind.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

struct Token {
  /// Break is the end of a line, or a semicolon.
  enum TokenKind { End, Break, Word, String, Unclosed, Comma, Open, Close, Parenthesis } Kind;
  StringRef Text;
};

Token scan(Scanner &In) {
  const auto Make = [&](Token::TokenKind Kind) { return Token{Kind, In.token()}; };
  for (;;) {
    In.start();
    /*!use:re2c:scanner
      plain = [^ \t\r\n;,{}()"];

      $                                       { return Make(Token::End); }
      [ \t]+ | "#" [^\r\n]*                   { continue; }
      [\r\n;]                                 { return Make(Token::Break); }
      ["] ([^"\\\r\n] | "\\" [^\r\n])* ["]    { return Make(Token::String); }
      ["] [^\r\n"]*                           { return Make(Token::Unclosed); }
      ","                                     { return Make(Token::Comma); }
      "{"                                     { return Make(Token::Open); }
      "}"                                     { return Make(Token::Close); }
      [()]                                    { return Make(Token::Parenthesis); }
      (plain \ "#") plain*                    { return Make(Token::Word); }
    */
  }
}

class SpecParser {
public:
  SpecParser(StringRef Text, StringRef Folder, const Definitions &Defines, Inputs &Files)
      : In(Text), Next(scan(In)), Folder(Folder), Files(Files), Report(Files.Report) {
    Defaults.Defines = Defines;
  }

  std::vector<TableSpec> parse() {
    const char *Start = Next.Text.begin();
    std::vector<TableSpec> Tables;
    while (skipBreaks(), Next.Kind != Token::End && !Report.isFull()) {
      if (Next.Kind == Token::Word && Next.Text == "table")
        Tables.push_back(table());
      else if (Next.Kind == Token::Close)
        Report.error(take().Text.begin(), "this '}' closes nothing; remove it");
      else
        option(Defaults, {"table"});
    }
    if (Tables.empty() && !Report.hasErrors())
      Report.error(Start, "this spec has no table; add one, as: table words { from \"words.txt\" }");
    return Tables;
  }

private:
  Token take() { return std::exchange(Next, scan(In)); }

  void skipBreaks() {
    while (Next.Kind == Token::Break)
      take();
  }

  bool atEndOfStatement() const { return Next.Kind == Token::Break || Next.Kind == Token::End || Next.Kind == Token::Close; }

  /// Reports, and passes the rest of the statement with any block that it opens.
  void fail(const char *Where, const Twine &Message) {
    Report.error(Where, Message);
    for (size_t Depth = 0; Next.Kind != Token::End && (Depth || !atEndOfStatement());) {
      const Token Passed = take();
      Depth += Passed.Kind == Token::Open;
      Depth -= Passed.Kind == Token::Close;
    }
  }

  /// Calls Statement for each one in braces.
  void block(StringRef Of, function_ref<void()> Statement) {
    const char *Open = Next.Text.begin();
    if (Next.Kind != Token::Open)
      return fail(Open, "expected '{' to start the " + Of);
    take();
    while (skipBreaks(), Next.Kind != Token::Close && Next.Kind != Token::End && !Report.isFull())
      Statement();
    if (take().Kind == Token::End)
      Report.error(Open, "this '{' is never closed; add its '}'");
  }

  /// A quoted string, or the text up to the end of the statement or, with ToComma, the next comma
  /// outside brackets.
  Cell value(bool ToComma) {
    const Token First = Next;
    const char *End = First.Text.begin();
    size_t Depth = 0;
    while (!(atEndOfStatement() && (Next.Kind != Token::Close || !Depth)) && !(ToComma && Next.Kind == Token::Comma && !Depth)) {
      const Token Taken = take();
      if (Taken.Kind == Token::Unclosed)
        Report.error(Taken.Text.begin(), "this string does not end on its line; close it");
      Depth += Taken.Kind == Token::Open || Taken.Text == "(";
      Depth -= Depth && (Taken.Kind == Token::Close || Taken.Text == ")");
      End = Taken.Text.end();
    }
    const char *Where = First.Text.begin();
    if (First.Kind != Token::String || End != First.Text.end())
      return {{Where, static_cast<size_t>(End - Where)}, Where};
    return {stringOf(First), Where, Cell::String};
  }

  /// A backslash is the pattern's own, so in single quotes or in double ones it stays.
  Cell pattern() {
    const char *Where = Next.Text.begin();
    const StringRef Line = StringRef(Where, static_cast<size_t>(In.rest().end() - Where)).take_until([](char Letter) { return Letter == '\r' || Letter == '\n'; });
    if (Next.Kind == Token::String) {
      // Only a backslash that stands before another is left out, as in any string.
      std::string Text;
      for (StringRef Rest = take().Text.drop_front().drop_back(); !Rest.empty(); Rest = Rest.drop_front())
        Text += (Rest = Rest.drop_front(startsWith(Rest, "\\\\") || startsWith(Rest, "\\\"")))[0];
      return {Files.save(Text, Where), Where, Cell::String};
    }
    const size_t End = Line.find('\'', 1);
    if (!startsWith(Line, "'") || End == StringRef::npos)
      return value(false);
    In.Cursor = Where + End + 1;
    take();
    return {Line.slice(1, End), Where, Cell::String};
  }

  StringRef stringOf(const Token &Taken) {
    return Files.save(unescape(Taken.Text.drop_front().drop_back(), Report).value_or(""), Taken.Text.begin());
  }

  /// Applies it to Options. With OfSource, it is also kept there.
  void option(TableOptions &Options, std::vector<StringRef> Known, TableSpec *OfSource = nullptr) {
    const char *Where = Next.Text.begin();
    if (Next.Kind != Token::Word)
      return fail(Where, "expected an option or '" + (Known.empty() ? "}" : Known[0]) + "'");
    // "kind = set" and "kind=set" read like "kind set", and a pasted flag keeps its dashes.
    StringRef Name = Next.Text.split('=').first;
    In.Cursor = Name.end();
    if (startsWith(In.rest().ltrim(" \t"), "="))
      In.Cursor = In.rest().ltrim(" \t").begin() + 1;
    take();
    Name.consume_front("--");
    for (const OptionInfo &Info : tableOptionInfos()) {
      Known.push_back(Info.Name);
      if (Info.Name != Name)
        continue;
      if (OfSource && !isOptionOfSource(Info))
        return fail(Where, quoted(Name) + " is an option of the whole table; move it out of these braces");
      const Cell Given = Info.Value == "REGEX" ? pattern() : value(false);
      if (Info.Value.empty() != (Given.text().empty() && Given.Spelling == Cell::Bare))
        return Report.error(Given.Where, quoted(Name) + (Info.Value.empty() ? " takes no value; name it alone" : " needs a value after it"));
      llvm::SmallString<256> Text(Given.text());
      // Like every path in a spec, it starts from the spec's folder.
      if (Name == "dictionary" && !llvm::sys::path::is_absolute(Text))
        llvm::sys::path::append(Text = Folder, Given.text());
      // This one may also start from the current folder.
      if (llvm::SmallString<256> Beside = Folder; Name == "include-dir" && !Folder.empty() && !llvm::sys::path::is_absolute(Text)) {
        llvm::sys::path::append(Beside, Text);
        Options.IncludeFolders.push_back(Beside.str().str());
      }
      if (Error Problem = Info.Apply(Options, Text))
        Report.error(Given.Where, toString(std::move(Problem)));
      else if (OfSource)
        OfSource->SourceOptions.push_back({OfSource->Sources.size() - 1, &Info, Text.str().str()});
      return;
    }
    fail(Where, "unknown option " + quoted(Name) + mendOfUnknownOption(Name, suggestion(Name, Known)));
  }

  /// An optional `if NAME` or `if !NAME`.
  bool condition() {
    if (Next.Text != "if")
      return true;
    take();
    StringRef Name = Next.Kind == Token::Word ? take().Text : Next.Text.take_front(0);
    const bool Negated = Name.consume_front("!");
    if (Name.empty() && Negated && Next.Kind == Token::Word)
      Name = take().Text;
    if (!isMacroName(Name))
      Report.error(Name.begin(), "expected a name, as given with -D");
    const auto Found = Defaults.Defines.find(Name.str());
    return (Found != Defaults.Defines.end() && Found->second.value_or("0") != "0") != Negated;
  }

  RowSource file() {
    RowSource Source{"", std::nullopt, Next.Text.begin()};
    if (Next.Kind != Token::String) {
      fail(Source.Where, "expected a file's name in double quotes, or after 'except' also 'rows'");
      return Source;
    }
    const StringRef Name = stringOf(take());
    llvm::SmallString<256> Path(llvm::sys::path::is_absolute(Name) || Name == "-" ? "" : Folder);
    llvm::sys::path::append(Path, Name);
    Source.Path = Path.str().str();
    Source.Enabled = condition();
    return Source;
  }

  RowSource rows() {
    RowSource Source{"", Sheet(Report), Next.Text.begin(), condition()};
    Sheet &Rows = *Source.Rows;
    Rows.Exact = true;
    block("rows", [&] {
      while (Rows.add(value(true)) && Next.Kind == Token::Comma && (take(), !atEndOfStatement()))
        ;
      Rows.endRow();
    });
    return Source;
  }

  void source(TableSpec &Spec) {
    const StringRef Word = take().Text;
    const bool ExceptsRows = Word == "except" && Next.Text == "rows";
    if (ExceptsRows)
      take();
    const bool IsInline = Word == "rows" || ExceptsRows;
    Spec.Sources.push_back(IsInline ? rows() : file());
    Spec.Sources.back().IsException = Word == "except";
    TableOptions Own;
    if (Next.Kind == Token::Open)
      block("options", [&] { option(Own, {}, &Spec); });
    else if (!IsInline && !atEndOfStatement())
      fail(Next.Text.begin(), "expected 'if' or the end of the line; a file's own options go in braces, as: from \"a.txt\" { columns code,width=2 }");
    if (Next.Text == "if")
      fail(Next.Text.begin(), "a condition stands before the braces; move it there");
    OwnColumns.push_back(std::move(Own.Columns));
  }

  /// Unlike a file, inline rows have no columns to spare: a comma too many is a slip.
  void checkWidths(const TableSpec &Spec) {
    const auto WidthOf = [](ArrayRef<ColumnSpec> Columns) {
      size_t Width = 0, Place = 0;
      for (const ColumnSpec &Named : Columns) {
        Place += 1 + Named.isPair();
        Width = std::max({Width, Named.Number ? Named.Number : Place, Named.lastOfPair().Number});
      }
      return Width;
    };
    size_t Usual = WidthOf(Spec.Options.Columns);
    for (const auto &[Source, Columns] : llvm::zip(Spec.Sources, OwnColumns))
      for (size_t Row = 0; Source.Rows && Row < Source.Rows->size() && !Report.isFull(); ++Row) {
        const ArrayRef<Cell> Cells = (*Source.Rows)[Row];
        size_t Width = !Columns.empty() ? WidthOf(Columns) : Source.IsException ? Spec.Options.KeyColumns : Usual;
        if (!Width)
          Width = Usual = Spec.Options.kind().HasColumns ? Cells.size() : 1;
        if (Cells.size() != Width)
          Report.error(Cells[std::min(Width, Cells.size() - 1)].Where,
                       "this row has " + counted(Cells.size(), "cell", "cells") + ", and the table " + Twine(Width) +
                           "; separate rows with ';' or a new line, and quote text that has a comma");
      }
  }

  TableSpec table() {
    OwnColumns.clear();
    take();
    TableSpec Spec{Defaults, {}, Next.Text.begin()};
    if (Error Problem = tableOptionInfos()[0].Apply(Spec.Options, Next.Kind == Token::Word ? take().Text : ""))
      Report.error(Spec.Where, toString(std::move(Problem)));
    skipBreaks();
    block("table", [&] {
      if (Next.Text == "from" || Next.Text == "rows" || Next.Text == "except")
        source(Spec);
      else if (Next.Kind == Token::Open && !Spec.Sources.empty())
        fail(Next.Text.begin(), "a source's own options start on its line; move this '{' up");
      else
        option(Spec.Options, {"rows", "from", "except"});
    });
    checkWidths(Spec);
    return Spec;
  }

  Scanner In;
  Token Next;
  StringRef Folder;
  Inputs &Files;
  Diagnostics &Report;
  TableOptions Defaults;
  /// For each source of the table that is being parsed.
  std::vector<std::vector<ColumnSpec>> OwnColumns;
};

} // namespace

bool isSpec(StringRef Path) { return llvm::sys::path::extension(Path).equals_insensitive(".esp"); }

std::vector<TableSpec> parseSpec(StringRef Text, StringRef Folder, const Definitions &Defines, Inputs &Files) {
  return SpecParser(Text, Folder, Defines, Files).parse();
}

} // namespace espalier
