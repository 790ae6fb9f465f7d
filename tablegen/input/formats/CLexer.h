// Enough of C's lexical grammar to find macro calls and to check an expression.
#pragma once

#include "input/Scanner.h"

namespace espalier {

struct CToken {
  /// Unclosed is a comment, string or character that does not end.
  enum TokenKind { End, Name, Number, String, RawString, Character, Punctuation, Unclosed };

  TokenKind Kind = End;
  StringRef Text;
  /// In a file, even if the token was made by a macro.
  const char *Where = nullptr;
  bool StartsLine = false, AfterSpace = false, AfterComment = false;
  /// Whether it names a macro within that macro's own expansion, and so stays as it is.
  bool IsFinal = false;

  bool is(StringRef Other) const { return Text == Other; }
};

/// With one blank wherever the source has any.
std::string spellingOf(ArrayRef<CToken> Tokens);

class CLexer {
public:
  explicit CLexer(StringRef Text) : In(Text) {}
  CToken next();
  std::vector<CToken> all();

private:
  Scanner In;
  bool AtStart = true;
};

} // namespace espalier
