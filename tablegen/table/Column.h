#pragma once

#include "table/Types.h"

namespace espalier {

/// One value for each entry of a table.
struct Column {
  std::string Name;
  /// Where the input names it.
  const char *Where = nullptr;
  Type Declared = Type::Text;
  /// For an enum or expressions.
  std::string CppType;
  /// Whether a value can be looked up.
  bool Reverse = false;
  /// Text, or integers as ordinals. Every other type is stored as integers: a place in Palette if
  /// there is one, else for a float the value times 10^Decimals.
  Type Stored = Type::Text;
  std::vector<StringRef> Values;
  /// Like one of those.
  std::optional<StringRef> Default;
  std::vector<std::string> Palette;
  unsigned Decimals = 0;

  /// One of Values, as `dump` shows it.
  std::string format(StringRef Value) const;
};

} // namespace espalier
