// One item of --columns: NAME[=SOURCE][:TYPE][:reverse].
#pragma once

#include "table/Types.h"

namespace espalier {

struct ColumnSpec {
  /// The identifier; empty to take it from the header.
  std::string Name = {};
  /// A header's name, unless Number, counted from 1, is set.
  std::string Source = {};
  size_t Number = 0;
  std::optional<Type> Declared = {};
  std::string CppType = {};
  bool Reverse = false;
  /// Whether it is text that the input writes as code points.
  bool HoldsCharacters = false;

  /// For a range from two columns, the second as a name or a number.
  std::string LastSource = {};

  /// Whether every cell from this column on is a key of the row.
  bool TakesRest = false;

  bool isPair() const { return !LastSource.empty(); }
  ColumnSpec lastOfPair() const {
    ColumnSpec Last;
    Last.pick(LastSource);
    return Last;
  }
  void takeTypeOf(const ColumnSpec &Other) {
    Declared = Other.Declared;
    CppType = Other.CppType;
    HoldsCharacters = Other.HoldsCharacters;
  }
  /// Sets Source and Number from a name or a number.
  void pick(StringRef Given);
};

Expected<std::vector<ColumnSpec>> parseColumns(StringRef List);

/// A type, or `reverse`.
Error readQualifier(StringRef Text, ColumnSpec &Spec);

/// For the errors of those who try another way to that.
constexpr StringRef OwnKeyMend = "for keys of your own enum or macros, give the key the type "
                                 "expr(TYPE) in --columns, and name their header with --include";

/// Splits at each Separator outside parentheses and double quotes.
std::vector<StringRef> splitOutside(StringRef Text, char Separator);
StringRef unquoted(StringRef Text);

} // namespace espalier
