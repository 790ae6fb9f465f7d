// What each goal means.
#pragma once

#include "table/Schema.h"

namespace espalier {

/// Threads often have little more stack than this, so an option that needs more comes last.
constexpr uint64_t RoomyStack = 256 << 10;

/// The same for a microcontroller. The bound on a call's stack is loose, which this allows for.
inline uint64_t roomyStack(Processor Target) {
  return Target == Processor::Avr ? 1 << 10 : Target == Processor::CortexM ? 4 << 10 : RoomyStack;
}

/// What a read at a random place in so much data takes beyond one from the first cache, in
/// nanoseconds.
uint64_t missTime(uint64_t Bytes, Processor Target);

struct Costs {
  uint64_t Bytes = 0, Time = 1, StackBytes = 0;
};

/// The index of the best option; earlier ones win ties. There must be at least one.
size_t choose(ArrayRef<Costs> Options, OptimizeFor Goal, Processor Target);

/// Why `choose` chose.
StringRef reasonFor(OptimizeFor Goal);

} // namespace espalier
