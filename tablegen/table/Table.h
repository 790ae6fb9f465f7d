#pragma once

#include "table/Schema.h"

#include <memory>

namespace espalier {

struct Catalog;

/// One value for each entry of a map.
struct Column {
  std::string Name;
  Type Declared = Type::Text;
  /// For an enum or expressions.
  std::string CppType;
  /// Whether a value can be looked up.
  bool Reverse = false;

  /// Text, or integers as ordinals. Every other type is stored as integers: a place in Palette if
  /// there is one, else for a float the value times 10^Decimals.
  Type Stored = Type::Text;
  std::vector<StringRef> Values;
  std::vector<std::string> Palette;
  unsigned Decimals = 0;

  /// One of Values, as `dump` shows it.
  std::string format(StringRef Value) const;
};

struct Table {
  Schema Shape;
  /// In input order, and without repeats unless the kind keeps them. The text belongs to whoever
  /// read it. A blob has its file as the one entry.
  std::vector<StringRef> Entries;
  std::vector<Column> Columns;
  /// If Shape.EnumName asks for them: one for each entry.
  std::vector<std::string> Enumerators;
  /// If rows that are switched off leave gaps: each entry's id, and the bound of all ids.
  std::vector<uint32_t> Ids;
  std::optional<uint32_t> IdBound;
  /// For a catalog, whose entries are its keys.
  std::shared_ptr<const Catalog> Messages;

  bool hasTextKeys() const { return Shape.KeyType == Type::Text; }
  std::string formatKey(StringRef Entry) const;

  size_t maxLength() const;
  /// The size as C strings and arrays, without the columns and with them.
  uint64_t plainKeyBytes() const;
  uint64_t plainBytes() const;
};

} // namespace espalier
