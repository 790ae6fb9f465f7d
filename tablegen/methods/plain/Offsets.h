#pragma once

#include "methods/Method.h"

namespace espalier {

struct OffsetsLayout : Layout {
  ESPALIER_FIELDS(starts, start_bits, is_shared, max_length)
};

/// SpanReads are those that a store in front makes itself.
void countOffsets(Tally &Code, const Calls &Called, const OffsetsLayout &Fields,
                  uint64_t SpanReads = 0);

/// For the runtime's offsets.h.
Part packOffsets(const Request &Job, ArrayRef<uint32_t> KeyOfRank, OffsetsLayout &Fields);

/// The form of `plain` for text that lasts.
Expected<Store> encodeOffsets(const Request &Job);

} // namespace espalier
