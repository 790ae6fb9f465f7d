#include "input/formats/CLexer.h"

namespace espalier {

/*!include:re2c "Scanner.re" */

CToken CLexer::next() {
  CToken Token;
  Token.StartsLine = std::exchange(AtStart, false);
  const auto Make = [&](CToken::TokenKind Kind) {
    Token.Kind = Kind;
    Token.Text = In.token();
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
      escape = "\\" [^\r\n] | splice;

      $                                           { return Make(CToken::End); }
      [ \t\f\v]+ | splice                         { continue; }
      [\r\n]                                      { Token.StartsLine = true; continue; }
      "//" ([^\r\n] | splice)*                    { Token.AfterComment = true; continue; }
      "/*"                                        { Token.AfterComment = true;
                                                    if (Passes("*/")) continue;
                                                    return Make(CToken::Unclosed); }
      "u8"? "R" ["] [^ ()\\\t\r\n]{0,16} "("      { const bool Closed = Passes(")" + In.token().split('"').second.drop_back().str() + "\"");
                                                    return Make(Closed ? CToken::RawString : CToken::Unclosed); }
      "u8"? ["] ([^"\\\r\n] | escape)* ["]        { return Make(CToken::String); }
      ['] ([^'\\\r\n] | escape)+ [']              { return Make(CToken::Character); }
      ["'] [^\r\n"']*                             { return Make(CToken::Unclosed); }
      [a-zA-Z_$\x80-\xff] [a-zA-Z_$0-9\x80-\xff]* { return Make(CToken::Name); }
      "."? [0-9] ([0-9a-zA-Z_.] | [eEpP] [-+] | ['] [0-9a-fA-F])*  { return Make(CToken::Number); }
      "&&" | "||" | [^]                           { return Make(CToken::Punctuation); }
    */
  }
}

} // namespace espalier
