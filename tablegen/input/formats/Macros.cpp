// X-macro files: each call of a chosen macro is a row, and its arguments are the cells.
#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Sheet.h"
#include "input/formats/CLexer.h"
#include "input/formats/Conditions.h"
#include "support/Strings.h"

#include "llvm/ADT/SetVector.h"

namespace espalier {
namespace {

class MacroReader {
public:
  MacroReader(StringRef Text, const ReadOptions &Options, Inputs &Files)
      : Text(Text), Lexer(Text), Options(Options), Files(Files), Active(Options, Files.Report),
        Out(Files.Report) {
    Out.Exact = true;
  }

  Sheet read() {
    for (advance(); Next.Kind != CToken::End && !Files.Report.isFull();) {
      const CToken Name = Next;
      if (Name.StartsLine && Name.is("#")) {
        directive();
        continue;
      }
      advance();
      if (Name.Kind == CToken::Unclosed && (startsWith(Name.Text, "/*") || !Active.isOff()))
        unclosed(Name);
      if (Name.Kind != CToken::Name || !Next.is("("))
        continue;
      const bool Wanted = Options.Macros.empty() || llvm::is_contained(Options.Macros, Name.Text);
      if (Called.size() < 1000)
        Called.insert(Name.Text);
      if (Wanted && Active.admits(Name.Text.begin()))
        call(Name);
    }
    Active.finish();
    checkMacros();
    return std::move(Out);
  }

private:
  void advance() { Next = Lexer.next(); }

  void unclosed(const CToken &Token) {
    Files.Report.error(Token.Text.begin(), "this is never closed; add its end");
  }

  void directive() {
    std::vector<CToken> Tokens;
    for (advance(); Next.Kind != CToken::End && !Next.StartsLine; advance())
      if (Tokens.size() < MostColumns)
        Tokens.push_back(Next);
    if (!Tokens.empty())
      Active.apply(Tokens);
  }

  void call(const CToken &Name) {
    std::vector<CToken> Argument;
    size_t Depth = 0;
    for (advance();; advance()) {
      if (Next.Kind == CToken::Unclosed) {
        unclosed(Next);
        return advance();
      }
      if (Next.Kind == CToken::End || (Next.StartsLine && Next.is("#")))
        return Files.Report.error(Name.Text.begin(),
                                  "this call does not end before the next directive or the end of "
                                  "the file; add its ')'");
      // The preprocessor splits inside braces too, but no one writes a row that means that.
      if (Depth == 0 && (Next.is(",") || Next.is(")"))) {
        if (!Out.add(cellOf(Argument)) || Next.is(")"))
          break;
        Argument.clear();
        continue;
      }
      Depth += Next.is("(") || Next.is("{");
      Depth -= Depth && (Next.is(")") || Next.is("}"));
      if (Argument.size() == MostEntries)
        return Files.Report.fatal(Name.Text.begin(),
                                  "this passes the limit of " + grouped(MostEntries) + " tokens");
      Argument.push_back(Next);
    }
    Out.endRow();
  }

  Cell cellOf(ArrayRef<CToken> Tokens) {
    if (Tokens.empty())
      return {"", Next.Text.begin()};
    const char *Where = Tokens[0].Text.begin();
    const bool IsString = llvm::all_of(Tokens, [](const CToken &Token) {
      return Token.Kind == CToken::String || Token.Kind == CToken::RawString;
    });
    std::string Joined;
    for (const CToken &Token : Tokens) {
      const StringRef Inside = Token.Text.split('"').second.drop_back(IsString);
      if (!IsString)
        Joined.append(Token.AfterSpace && !Joined.empty(), ' ') += Token.Text;
      else if (Token.Kind == CToken::RawString)
        Joined += Inside.slice(Inside.find('(') + 1, Inside.rfind(')'));
      else
        Joined += unescape(Inside, Files.Report, /*AsCompiler=*/true).value_or("");
    }
    return {Files.save(Joined, Where), Where, IsString ? Cell::CString : Cell::CTokens};
  }

  void checkMacros() {
    if (Files.Report.hasErrors())
      return;
    if (Options.Macros.empty() && Called.size() > 1)
      return Files.Report.error(Called[1].begin(),
                                "this file calls several macros, so name the rows' with --macro" +
                                    suggestion("", Called.getArrayRef()));
    for (const std::string &Macro : Options.Macros)
      if (!Called.count(Macro) && !Called.empty())
        Out.size() ? Files.Report.warning(Text.begin(), "this file never calls " + quoted(Macro))
                   : Files.Report.error(Text.begin(), "this file never calls " + quoted(Macro) +
                                                          suggestion(Macro, Called.getArrayRef()));
    if (!Out.size() && !Files.Report.hasErrors() && !Called.empty())
      Files.Report.warning(Called[0].begin(),
                           "every row is behind a false condition; define its name with -D");
  }

  StringRef Text;
  CLexer Lexer;
  const ReadOptions &Options;
  Inputs &Files;
  Conditions Active;
  Sheet Out;
  CToken Next;
  llvm::SetVector<StringRef> Called;
};

} // namespace

Sheet readMacros(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return MacroReader(Text, Options, Files).read();
}

} // namespace espalier
