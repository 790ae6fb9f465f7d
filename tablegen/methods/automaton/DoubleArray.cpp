#include "methods/automaton/DoubleArray.h"

namespace espalier {

uint32_t DoubleArray::firstFree(uint32_t From) {
  while (From < Later.size() && Later[From] != From) {
    const uint32_t Next = Later[From];
    Later[From] = Next < Later.size() ? Later[Next] : Next;
    From = Next;
  }
  return From;
}

uint32_t DoubleArray::place(ArrayRef<uint32_t> Codes) {
  assert(!Codes.empty() && llvm::is_sorted(Codes));
  // Holes that so many tries have passed over are left to smaller states, which keeps the time
  // linear.
  constexpr uint32_t MostTries = 256;
  uint32_t &Start = Starts[std::min(Codes.size(), Starts.size()) - 1];
  for (uint32_t Cell = firstFree(std::max(Start, Codes[0] + 1)), Tries = 0;;
       Cell = firstFree(Cell + 1)) {
    const uint32_t Place = Cell - Codes[0];
    while (Later.size() <= Place + Codes.back())
      Later.push_back(size32(Later));
    IsPlace.resize(Later.size());
    if (++Tries > MostTries)
      Start = firstFree(Start) + 1;
    if (IsPlace[Place] ||
        llvm::any_of(Codes, [&](uint32_t Code) { return Later[Place + Code] != Place + Code; }))
      continue;
    IsPlace[Place] = true;
    for (const uint32_t Code : Codes)
      ++Later[Place + Code];
    return Place;
  }
}

} // namespace espalier
