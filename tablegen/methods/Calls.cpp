#include "methods/Calls.h"

namespace espalier {

void countArrayReads(Tally &Code, uint64_t Width, uint64_t Copies) {
  // What one load of 32 or of 64 bits gives, at any offset within a byte.
  constexpr uint64_t InShortLoad = 25, InLongLoad = 57;
  if (Width == 0)
    return;
  if (Width % 8 == 0 && Width <= 32)
    Code.add("array.whole_bytes", Copies);
  else if (Width <= InShortLoad)
    Code.add("array.bits", Copies);
  else if (Width <= InLongLoad)
    Code.add("array.long_bits", Copies);
  else
    Code.add("array.two_words", Copies);
}

void countRecordReads(Tally &Code, uint64_t Width, uint64_t Copies) {
  if (Width)
    Code.add(Width % 8 ? "record.bits" : "record.whole_bytes", Copies);
}

} // namespace espalier
