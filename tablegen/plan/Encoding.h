// A whole table, encoded: a store of keys, and the arrays that give its ranks their meaning.
#pragma once

#include "methods/Method.h"

namespace espalier {

struct Encoding {
  Store Keys;
  Part Arrays;
  TextTableLayout Fields{};
  /// Bytes of the buffer that enumeration needs.
  uint32_t BufferBytes = 1;
  /// Modelled nanoseconds, averaged over the operations asked for.
  uint64_t AccessTime = 0;
  uint64_t DecoderBytes = 0;

  uint64_t dataBytes() const { return Keys.Packed.Bytes.size() + Arrays.Bytes.size(); }
  uint64_t footprint() const { return dataBytes() + DecoderBytes; }
  /// A bound for optimized builds.
  uint64_t stackBytes() const { return uint64_t{512} + Keys.ScratchBytes + BufferBytes; }
  std::unique_ptr<Reader> reader() const { return Keys.MakeReader(Fields); }
};

/// Adds to a store the arrays that the operations need, and no others.
Encoding completeTable(Store Keys, const Request &Job);

} // namespace espalier
