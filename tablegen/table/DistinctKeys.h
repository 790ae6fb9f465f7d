// A table's distinct keys, as methods store them.
#pragma once

#include "table/Table.h"

namespace espalier {

struct DistinctKeys {
  explicit DistinctKeys(const Table &Source);
  DistinctKeys(const DistinctKeys &) = delete;

  /// In byte order, and in one letter case if the table ignores it.
  std::vector<StringRef> Sorted;
  /// For each entry, its place in Sorted.
  std::vector<uint32_t> OfEntry;
  /// The first letter of the case that was folded away, or 0.
  uint32_t Fold = 0;
  /// Whether folding changed any entry.
  bool Respelt = false;
  uint32_t MinLength = 0, MaxLength = 0;
  uint64_t Bytes = 0;

  uint32_t meanLength() const {
    return Sorted.empty() ? 0 : static_cast<uint32_t>(Bytes / Sorted.size());
  }

private:
  std::vector<StringRef> foldCase(ArrayRef<StringRef> Entries, bool KeepsLowerOrder);

  std::string FoldedText;
};

/// The indices of Strings, ordered by their bytes and then by index.
std::vector<uint32_t> byteOrder(ArrayRef<StringRef> Strings);

} // namespace espalier
