// The integer constants and types that a header has declared so far, by their qualified names.
#pragma once

#include "input/formats/CExpression.h"

#include "llvm/ADT/StringMap.h"

namespace espalier {

/// Takes `a::b` or `::a` off the front of Tokens. Empty if they start with no name.
std::string takeQualifiedName(ArrayRef<CToken> &Tokens);

class Constants {
public:
  /// Where names are declared and sought: empty, or such as "a::b::".
  std::string Scope;

  void addValue(const Twine &Name, CInteger Value) { Values[Scope + Name.str()] = Value; }
  void addType(const Twine &Name, CType Declared) { Types[Scope + Name.str()] = Declared; }

  /// Takes an integer type off the front of Tokens, if they start with one.
  std::optional<CType> takeType(ArrayRef<CToken> &Tokens) const;

  /// If there is no value, Unknown is the first name that has none, if that is the reason.
  std::optional<CInteger> evaluate(ArrayRef<CToken> Tokens, std::string &Unknown) const;

private:
  template <class Found>
  std::optional<Found> lookUp(const llvm::StringMap<Found> &Known, StringRef Name) const;
  std::optional<CType> takeCast(ArrayRef<CToken> &Tokens) const;
  std::optional<CInteger> takeValue(ArrayRef<CToken> &Tokens, std::string &Name) const;

  llvm::StringMap<CInteger> Values;
  llvm::StringMap<CType> Types;
};

} // namespace espalier
