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
  /// For sequences of code points, the list of the runtime's code_points.h; and the longest.
  std::vector<uint64_t> Points;
  size_t MostPoints = 0;
  /// Whether each value is what to add to its key.
  bool CountsFromKey = false;
  /// For each row, whether its source names this column. Empty if all do.
  std::vector<bool> IsGiven;

  bool isGivenIn(size_t Row) const { return IsGiven.empty() || IsGiven[Row]; }
  /// Whether its default is the key itself.
  bool defaultsToKey() const { return Stored != Type::Text && Default && Default->empty(); }
  /// Whether callers get a value in a buffer of theirs.
  bool isCopied() const { return Declared == Type::Text || Declared == Type::CodePoints; }

  /// As C strings or an array.
  uint64_t plainBytes() const;
  /// One of Values, as `dump` shows it.
  std::string format(StringRef Value) const;
};

} // namespace espalier
