// Which code a decoder links, from its layout and from what is called.
#pragma once

#include "cost/Tally.h"
#include "methods/Part.h"

namespace espalier {

/// Of a decoder and its children. It is an internal error if one of them is unknown.
Tally codeOf(const Part &Root);

inline uint64_t predictDecoderBytes(const Part &Root, OptimizeFor Goal, Processor Target) {
  return codeOf(Root).bytes(Goal, Target);
}

/// A table's operations, as the uses of a part.
std::vector<Field> usesOf(const TableSchema &Schema);

// The families of decoders, and what they share.

void countTextStore(Tally &Code, const Part &Store);
/// These return whether the decoder is of their family.
bool countIntegers(Tally &Code, const Part &Root);
void countArrayReads(Tally &Code, uint64_t Width, uint64_t Copies);
void countRecordReads(Tally &Code, uint64_t Width, uint64_t Copies);
/// Of the runtime's offset_at.
void countOffsetReads(Tally &Code, const Part &Packed, uint64_t Copies);
[[noreturn]] void unknownDecoder(const Part &Packed);

} // namespace espalier
