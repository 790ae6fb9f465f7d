#pragma once

#include "methods/Method.h"

namespace espalier {

struct PlainLayout : Layout {
  ESPALIER_FIELDS(spans, length_bits, offset_bits)
};

inline uint64_t copyTime(const Request &Job) { return 20 + Job.Distinct.meanLength() / 16; }

/// Adds the pool, which must come first, and a span for each rank. Pooled has a
/// text for each key that starts with that key. Returns the pool's size.
uint32_t addPoolAndSpans(Packer &Out, const Request &Job, ArrayRef<StringRef> Pooled,
                         ArrayRef<uint32_t> KeyOfRank, PlainLayout &Fields);

} // namespace espalier
