// A program as C99 that is also C++11.
#pragma once

#include "translate/Folding.h"

#include "llvm/ADT/StringSet.h"
#include <map>

namespace espalier::c {

struct PrintOptions {
  /// Of each exported function: how the names of its table start.
  std::map<const Function *, std::string> Prefixes = {};
  /// For what several tables use.
  std::string CommonPrefix;
  /// What stands before an exported function.
  std::string Linkage;
  /// What the runtime's macros are in C.
  std::map<StringRef, std::string> Macros;
  /// The names that the rest of the file declares.
  llvm::StringSet<> Reserved = llvm::StringSet<>();
};

/// A name that only the generated file uses. The underscore after it keeps it from the user's own.
std::string privateName(StringRef Prefix, const Twine &Name);
inline std::string privateMacro(StringRef Prefix, const Twine &Name) {
  return StringRef(privateName(Prefix, Name)).upper();
}

/// C++ has no compound literals, so a struct's value in an expression gets a variable or a
/// function.
void lowerAggregates(Program &Whole);

struct PrintedProgram {
  std::string Definitions, Functions;
};
PrintedProgram print(Program &Whole, const PrintOptions &Options);

// Around those of `precedenceOf`.
constexpr int OfComma = -2, OfAssignment = -1, OfChoice = 0, OfUnary = 11, OfPostfix = 12;

/// Spells expressions and declarations.
class Speller {
public:
  /// Where the value is converted or compared anyway, so that its own type may be narrower.
  std::string loose(const ExprRef &Value, int Precedence = OfChoice);
  std::string declaration(const Type &Of, const std::string &Name);
  /// With a place after it where a line may break.
  static std::string separator(char Mark = ',');

  /// How the names of the table start whose function is being written, and those that all share.
  std::string Prefix, CommonPrefix;
  llvm::DenseMap<const void *, std::string> Names;
  /// The named constants that have been used, with their digits.
  std::map<std::string, std::string> Constants;

private:
  std::string exact(const ExprRef &Value, int Precedence);
  std::string digits(const Expr &Known, bool AsBits = false);
  std::string typedConstant(const Expr &Known, int Precedence);
  std::string operand(const Expr &Parent, const ExprRef &Value, bool IsLoose, bool IsRight);
  std::string binaryOperation(const Expr &Node);
  std::string update(const Expr &Node);
  std::string dereferenced(const ExprRef &Pointer, int Precedence);
  std::string list(ArrayRef<ExprRef> Values, bool InBraces = false);
};

/// Breaks a line at the marks that a Speller has put in it, where that is needed.
std::string wrapped(StringRef Line, size_t Indent);
/// The same for a declaration that has no marks. The last line is not ended.
std::string wrappedAtCommas(StringRef Line);

} // namespace espalier::c
