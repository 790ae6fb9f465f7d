#pragma once

#include "table/KeyRange.h"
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
  /// In place of Entries, for a function of integers and for a set with far more values than
  /// ranges. They rise, and do not overlap.
  std::vector<KeyRange> Ranges = {};
  /// A function's rule for the keys in none of those.
  KeyRange Default = {};

  /// With the given integers as its entries.
  static Table ofIntegers(TableSchema Schema, ArrayRef<uint32_t> Values);
  static Table ofOrdinals(TableSchema Schema, ArrayRef<uint64_t> Ordinals);

  bool hasTextKeys() const { return Schema.KeyType == Type::Text; }
  bool hasRanges() const { return !Ranges.empty() || Schema.Structure == DataStructure::Function; }
  /// Of its entries, or of a function's ranges; at most UINT64_MAX.
  uint64_t count() const;
  /// Visits the ranges and the gaps around them, from the least key of the type to the greatest.
  void forEachPiece(function_ref<void(const KeyRange &)> Visit) const;
  /// As a user would write them, with a cell for each column of the key.
  std::vector<std::string> keyCells(StringRef Entry) const;
  std::vector<std::string> rangeCells(uint64_t First, uint64_t Last) const;
  std::string formatKey(StringRef Entry) const;
  size_t maxLength() const;
  /// For a copy of a key that is asked about: the longest, and what callers promise to follow.
  size_t keyRoom() const { return std::max<size_t>(maxLength(), std::min(Schema.KeyPadding, 16U)); }
  /// The size as C strings or an array.
  uint64_t plainBytes() const;
};

uint64_t plainBytesOf(ArrayRef<StringRef> Values, Type ValueType);

} // namespace espalier
