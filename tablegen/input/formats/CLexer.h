// Enough of C's lexical grammar to find macro calls and to check an expression.
#pragma once

#include "input/Scanner.h"

namespace espalier {

struct CToken {
  /// Unclosed is a comment, string or character that does not end.
  enum TokenKind { End, Name, Number, String, RawString, Character, Punctuation, Unclosed };

  TokenKind Kind = End;
  StringRef Text;
  bool StartsLine = false, AfterSpace = false, AfterComment = false;

  bool is(StringRef Other) const { return Text == Other; }
};

class CLexer {
public:
  explicit CLexer(StringRef Text) : In(Text) {}
  CToken next();

private:
  Scanner In;
  bool AtStart = true;
};

} // namespace espalier
