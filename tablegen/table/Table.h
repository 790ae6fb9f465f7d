#pragma once

#include "table/Schema.h"

#include <memory>

namespace espalier {

/// What one method encodes.
struct Table {
  TableSchema Schema;
  /// In input order, and without repeats unless the structure keeps them. The text belongs to
  /// whoever read it, or to Storage. A blob has its file as the one entry.
  std::vector<StringRef> Entries = {};
  std::shared_ptr<const std::string> Storage = {};

  /// With the given integers as its entries.
  static Table ofIntegers(TableSchema Schema, ArrayRef<uint32_t> Values);

  bool hasTextKeys() const { return Schema.KeyType == Type::Text; }
  std::string formatKey(StringRef Entry) const;
  size_t maxLength() const;
  /// The size as C strings or an array.
  uint64_t plainBytes() const;
};

uint64_t plainBytesOf(ArrayRef<StringRef> Values, Type ValueType);

} // namespace espalier
