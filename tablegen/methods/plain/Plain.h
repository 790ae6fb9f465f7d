#pragma once

#include "methods/Method.h"

namespace espalier {

struct PlainLayout : Layout {
  ESPALIER_FIELDS(spans, length_bits, offset_bits)
};

inline uint64_t copyTime(const Request &Job) {
  constexpr uint64_t CallTime = 20, BytesPerNanosecond = 16;
  return CallTime + Job.Distinct.meanLength() / BytesPerNanosecond;
}

inline uint64_t compareTime(const Request &Job) {
  constexpr uint64_t MispredictionTime = 11, BytesPerNanosecond = 5;
  return MispredictionTime + Job.Distinct.meanLength() / BytesPerNanosecond;
}

/// Of text that lies whole in the data, without the code that finds it.
void countTextReads(Tally &Code, const Calls &Called, uint32_t LengthBits);

/// SpanReads are those that a store over the pool makes itself.
void countPlain(Tally &Code, const Calls &Called, const PlainLayout &Fields,
                uint64_t SpanReads = 0);

/// Adds the pool, which must come first, and a span for each rank. Pooled has a
/// text for each key that starts with that key. Returns the pool's size.
uint32_t addPoolAndSpans(Packer &Out, const Request &Job, ArrayRef<StringRef> Pooled,
                         ArrayRef<uint32_t> KeyOfRank, PlainLayout &Fields);

} // namespace espalier
