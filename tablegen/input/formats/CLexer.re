#include "input/formats/CLexer.h"

namespace espalier {

/*!include:re2c "Scanner.re" */

CToken CLexer::next() {
  CToken Token;
  Token.StartsLine = std::exchange(AtStart, false);
  const auto Make = [&](CToken::TokenKind Kind) {
    Token.Kind = Kind;
    Token.Text = In.token();
    Token.Where = In.Start;
    return Token;
  };
  const auto Passes = [&](StringRef Closer) {
    const size_t At = In.rest().find(Closer);
    In.Cursor = At == StringRef::npos ? In.Limit : In.Cursor + At + Closer.size();
    return At != StringRef::npos;
  };
  for (;; Token.AfterSpace = true) {
    In.start();
    /*!use:re2c:scanner
      splice = "\\" [ \t]* ("\r"? "\n" | "\r");
      prefix = "u8" | [LuU];
      escape = "\\" [^\r\n] | splice;

      $                                           { return Make(CToken::End); }
      [ \t\f\v]+ | splice                         { continue; }
      [\r\n]                                      { Token.StartsLine = true; continue; }
      "//" ([^\r\n] | splice)*                    { Token.AfterComment = true; continue; }
      "/*"                                        { Token.AfterComment = true;
                                                    if (Passes("*/")) continue;
                                                    return Make(CToken::Unclosed); }
      prefix? "R" ["] [^ ()\\\t\r\n]{0,16} "("      { const bool Closed = Passes(")" + In.token().split('"').second.drop_back().str() + "\"");
                                                    return Make(Closed ? CToken::RawString : CToken::Unclosed); }
      prefix? ["] ([^"\\\r\n] | escape)* ["]        { return Make(CToken::String); }
      prefix? ['] ([^'\\\r\n] | escape)+ [']              { return Make(CToken::Character); }
      ["'] [^\r\n"']*                             { return Make(CToken::Unclosed); }
      [a-zA-Z_$\x80-\xff] [a-zA-Z_$0-9\x80-\xff]* { return Make(CToken::Name); }
      "."? [0-9] ([0-9a-zA-Z_.] | [eEpP] [-+] | ['] [0-9a-fA-F])*  { return Make(CToken::Number); }
      "&&" | "||" | "<<" | ">>" | [<>=!] "=" | "##" | "..." | [^]                           { return Make(CToken::Punctuation); }
    */
  }
}

std::vector<CToken> CLexer::all() {
  std::vector<CToken> Tokens;
  for (CToken Next = next(); Next.Kind != CToken::End; Next = next())
    Tokens.push_back(Next);
  return Tokens;
}

std::string spellingOf(ArrayRef<CToken> Tokens) {
  std::string Text;
  for (const CToken &Token : Tokens)
    Text.append(Token.AfterSpace && !Text.empty(), ' ') += Token.Text;
  return Text;
}

} // namespace espalier
