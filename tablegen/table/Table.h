#pragma once

#include "table/Schema.h"

namespace espalier {

struct Table {
  Schema Shape;
  /// In input order, and without repeats unless the kind keeps them. The text belongs to whoever
  /// read it.
  std::vector<StringRef> Entries;

  /// The size of the entries as C strings.
  uint64_t textBytes() const {
    uint64_t Bytes = Entries.size();
    for (const StringRef Entry : Entries)
      Bytes += Entry.size();
    return Bytes;
  }
};

} // namespace espalier
