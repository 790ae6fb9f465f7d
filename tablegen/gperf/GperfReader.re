#include "gperf/GperfFile.h"

#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Scanner.h"
#include "input/Sheet.h"
#include "support/Strings.h"
#include "input/formats/CLexer.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

/// The string literal that starts Line, with its quotes; empty if it is not closed.
StringRef leadingLiteral(StringRef Line) {
  Scanner In(Line);
  /*!use:re2c:scanner
    ["] ([^"\\] | "\\" [^])* ["]  { return In.token(); }
    *                             { return ""; }
    $                             { return ""; }
  */
}

/// Text from its first token of C on.
StringRef withoutLeadingComments(StringRef Text) {
  for (Scanner In(Text);;) {
    In.start();
    /*!use:re2c:scanner
      [ \t\r\n\f]+ | ("//" | "#") [^\n]* | "/*" ([^*] | "*"+ [^*/])* "*"+ "/"  { continue; }
      *  { return Text.drop_front(static_cast<size_t>(In.Start - Text.begin())); }
      $  { return ""; }
    */
  }
}

struct Directive {
  StringRef Name;
  std::optional<StringRef> Value;
};

/// "%NAME", "%NAME=VALUE" or "%define NAME VALUE".
std::optional<Directive> splitDirective(StringRef Line) {
  Scanner In(Line);
  /*!use:re2c:scanner
    word = [A-Za-z0-9_-]+;
    "%define" [ \t]+ word  {
      const StringRef Value = In.rest().trim(" \t");
      return Directive{In.token().drop_front(7).ltrim(" \t"), Value.empty() ? std::nullopt : std::optional(Value)};
    }
    "%" word "="  { return Directive{In.token().drop_front().drop_back(), In.rest().rtrim(" \t")}; }
    "%" word      {
      if (!withoutLeadingComments(In.rest()).empty()) return std::nullopt;
      return Directive{In.token().drop_front(), std::nullopt};
    }
    *  { return std::nullopt; }
    $  { return std::nullopt; }
  */
}

class GperfReader {
public:
  GperfReader(StringRef Text, GperfSettings &Settings, Diagnostics &Report) : Settings(Settings), Report(Report) {
    Out.Text = Text;
  }

  GperfFile read() {
    std::vector<StringRef> Lines;
    std::vector<size_t> Breaks;
    forEachLine(Out.Text, [&](StringRef Line) {
      if (startsWith(Line, "%%"))
        Breaks.push_back(Lines.size());
      Lines.push_back(Line);
      return Breaks.size() < 2;
    });
    ArrayRef<StringRef> Rest = Lines;
    if (!Breaks.empty() && (Breaks.size() == 2 || areDeclarations(Rest.take_front(Breaks[0])))) {
      readDeclarations(Rest.take_front(Breaks[0]));
      warnOfTextAfter(Rest[Breaks[0]]);
      Rest = Rest.drop_front(Breaks[0] + 1);
    }
    for (; !Rest.empty() && !startsWith(Rest[0], "%%") && !Report.isFull(); Rest = Rest.drop_front())
      readKeyword(Rest[0]);
    if (!Rest.empty())
      Out.Trailer = from(Rest[0].begin() + 2);
    if (Report.hasErrors())
      return Out;
    readStruct();
    if (Out.Keywords.empty())
      Report.error(Out.Text.end(), "there are no keywords; write one a line, after any %%");
    return std::move(Out);
  }

private:
  StringRef from(const char *Start) const { return {Start, static_cast<size_t>(Out.Text.end() - Start)}; }

  /// With only one %%, what stands before it could also be the keywords.
  bool areDeclarations(ArrayRef<StringRef> Lines) const {
    return Settings.HasStruct || llvm::any_of(Lines, [](StringRef Line) { return startsWith(Line, "%"); }) ||
           llvm::all_of(Lines, [](StringRef Line) { return Line.trim().empty(); });
  }

  void warnOfTextAfter(StringRef Line) {
    if (const StringRef Left = withoutLeadingComments(Line.drop_front(2)); !Left.empty())
      Report.warning(Left.begin(), "this is ignored; put it on a line of its own");
  }

  void readDeclarations(ArrayRef<StringRef> Lines) {
    const char *Open = nullptr;
    for (const StringRef Line : Lines) {
      if (startsWith(Line, "%{")) {
        if (Open)
          return Report.error(Line.begin(), "%{ cannot nest; close the one before with %}");
        Open = Line.begin() + 2;
      } else if (startsWith(Line, "%}")) {
        if (!Open)
          return Report.error(Line.begin(), "%} has no %{ before it; remove it, or add one");
        Out.Verbatim.emplace_back(Open, static_cast<size_t>(Line.begin() - Open));
        Open = nullptr;
        warnOfTextAfter(Line);
      } else if (!Open && startsWith(Line, "%")) {
        readDirective(Line);
      } else if (!Open && (!Out.StructLines.empty() || !Line.trim().empty())) {
        Out.StructLines.push_back(Line);
      }
    }
    if (Open)
      Report.error(Open - 2, "%{ is not closed; add %} before the %%");
  }

  void readDirective(StringRef Line) {
    const std::optional<Directive> Found = splitDirective(Line);
    if (!Found)
      return Report.error(Line.begin(), "this is not a directive; write %NAME, %NAME=VALUE or %define NAME VALUE");
    // A name ends at a blank, and a comment may follow it.
    std::optional<StringRef> Value = Found->Value;
    if (const size_t Blank = Value.value_or("").find_first_of(" \t");
        Blank != StringRef::npos && withoutLeadingComments(Value->drop_front(Blank)).empty())
      Value = Value->take_front(Blank);
    if (Error Problem = Settings.applyDirective(Found->Name, Value))
      Report.error(Found->Name.begin(), toString(std::move(Problem)));
  }

  void readStruct() {
    const std::string All = llvm::join(Out.StructLines, "\n");
    const StringRef Code = withoutLeadingComments(All);
    if (!Settings.HasStruct && !Code.empty())
      Report.warning(Out.StructLines[0].begin(), "this is ignored; add %struct-type, or put it in %{ %}");
    // Up to the end of its line, unless that has only the keyword.
    std::vector<CToken> Head = CLexer(Code).all();
    Head.erase(llvm::find_if(Head, [&](const CToken &Token) {
      return Token.is("{") || Token.is(";") || (Token.StartsLine && &Token != Head.data() && !(&Token)[-1].is("struct"));
    }), Head.end());
    Out.StructType = spellingOf(Head);
    if (Settings.HasStruct && Out.StructType.empty())
      Report.error(Out.StructLines.empty() ? Out.Text.begin() : Out.StructLines[0].begin(),
                   "struct-type needs a declaration like `struct row { const char *name; };` before the %%");
    if (Settings.HasStruct && (startsWith(Code, "typedef ") || startsWith(Code, "typedef\t")))
      Report.warning(Out.StructLines[0].begin(), "as in gperf, the text before the '{' is taken as the type; put the typedef in %{ %}");
    // As gperf does, supply a missing semicolon.
    if (!Code.empty() && !Code.substr(Code.rfind('}') + 1).contains(';'))
      Out.StructLines.emplace_back(";");
  }

  void readKeyword(StringRef Line) {
    if (startsWith(Line, "#"))
      return;
    if (startsWith(Line, "%"))
      return Report.error(Line.begin(), "a directive cannot stand among keywords; move it before a %%, or quote the keyword");
    const bool IsQuoted = startsWith(Line, "\"");
    const StringRef Written = IsQuoted ? leadingLiteral(Line) : Line.take_front(Line.find_first_of(Settings.Delimiters));
    if (IsQuoted && Written.empty())
      return Report.error(Line.begin(), "this string is not closed; add a quote");
    const StringRef After = Line.drop_front(Written.size());
    if (!After.empty() && !StringRef(Settings.Delimiters).contains(After[0]))
      return Report.error(After.begin(), "only a delimiter can follow a quoted keyword; remove this");
    const std::optional<std::string> Key = IsQuoted ? unescape(Written.drop_front().drop_back(), Report, true) : Written.str();
    if (!Key)
      return;
    if (Key->empty())
      return Report.error(Line.begin(), "a keyword cannot be empty; remove this line");
    if (Settings.SevenBit && !llvm::isASCII(*Key))
      return Report.error(Line.begin(), quoted(*Key) + " is not ASCII; drop --seven-bit");
    if (Out.Keywords.size() == MostEntries)
      return Report.fatal(Line.begin(), "this passes the limit of " + grouped(MostEntries) + " entries; split it up");
    Out.Keywords.push_back({*Key, After.substr(1), Line.begin()});
  }

  GperfSettings &Settings;
  Diagnostics &Report;
  GperfFile Out;
};

} // namespace

GperfFile readGperfFile(StringRef Text, GperfSettings &Settings, Diagnostics &Report) {
  return GperfReader(Text, Settings, Report).read();
}

} // namespace espalier
