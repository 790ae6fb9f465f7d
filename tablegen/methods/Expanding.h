// What the stores over the runtime's expanding.h share. Each has one function that expands an
// entry, and an offset for one entry in 2^sample_log.
#pragma once

#include "methods/Part.h"

namespace espalier {

/// For every store that has only one function, which is not inline.
inline void countExpandingCalls(Tally &Code, const Calls &Called) {
  Code.add("store.call", Called.Get);
  Code.add("expanding.write", Called.Write);
}

/// Returns whether the one function is counted here, so that the caller adds what it inlines.
template <class SampledLayout>
bool countExpanding(Tally &Code, const Calls &Called, StringRef Decoder,
                    const SampledLayout &Fields) {
  countExpandingCalls(Code, Called);
  if (Called.OnlyInline || !Called.reads())
    return false;
  Code.add(Decoder + ".expand");
  if (Called.Get)
    Code.add(Decoder + ".to_buffer");
  if (Fields.sample_log)
    Code.add("expanding.skip");
  Fields.countOffsetReads(Code, 1);
  return true;
}

/// Twice the entries that a read decodes on average: its own, and those since the last offset.
inline uint64_t twiceEntriesRead(uint32_t SampleLog) { return (uint64_t{1} << SampleLog) + 1; }

} // namespace espalier
