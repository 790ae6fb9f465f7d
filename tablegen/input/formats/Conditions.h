// Follows the #if directives of an X-macro file, as far as names and logic decide them.
#pragma once

#include "input/Diagnostics.h"
#include "input/ReadOptions.h"
#include "input/formats/CLexer.h"

namespace espalier {

class Conditions {
public:
  Conditions(const ReadOptions &Options, Diagnostics &Report);

  /// Takes a directive's tokens after the '#'.
  void apply(ArrayRef<CToken> Tokens);
  bool isOff() const;
  /// Whether a row at Where counts. It is an error if that cannot be told.
  bool admits(const char *Where);
  void finish();

private:
  /// In this order, `&&` is the least and `||` the greatest of two.
  enum Truth { False, Unknown, True };
  struct Level {
    const char *Where;
    /// Of this branch, and of any before it.
    Truth Current, Taken;
  };

  Truth evaluate(ArrayRef<CToken> Tokens) const;
  Truth either(ArrayRef<CToken> &Tokens, size_t Depth) const;
  Truth operand(ArrayRef<CToken> &Tokens, size_t Depth) const;
  Truth isDefined(StringRef Name) const { return Defined.count(Name) ? True : False; }
  static Truth opposite(Truth Value) { return static_cast<Truth>(True - Value); }

  Diagnostics &Report;
  std::map<std::string, Truth, std::less<>> Defined;
  std::vector<Level> Levels;
};

} // namespace espalier
