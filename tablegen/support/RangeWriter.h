// The encoder for the runtime's range_code.h.
#pragma once

#include <cstdint>
#include <vector>

namespace espalier {

class RangeWriter {
public:
  void writeChoice(bool Chosen, uint32_t Odds) {
    widen();
    const uint64_t Bound = Range * Odds >> 16;
    narrow(Chosen ? 0 : Bound, Chosen ? Bound : Range - Bound);
  }

  void writeDigit(uint64_t Digit, uint64_t Radix) {
    widen();
    narrow(Digit * (Range / Radix), Range / Radix);
  }

  /// The fewest bytes that decode rightly whatever follows them.
  std::vector<uint8_t> finish() {
    for (unsigned Dropped = 3;; --Dropped) {
      const uint64_t Unit = uint64_t{1} << 8 * Dropped;
      if (Unit > Range)
        continue;
      uint64_t Tail = 0;
      for (size_t At = Low.size() - Dropped; At < Low.size(); ++At)
        Tail = Tail << 8 | Low[At];
      const uint64_t ToBoundary = (Unit - Tail) % Unit;
      if (ToBoundary + Unit > Range)
        continue;
      narrow(ToBoundary, Unit);
      Low.resize(Low.size() - Dropped);
      return std::move(Low);
    }
  }

private:
  void widen() {
    for (; Range >> 24 == 0; Range <<= 8)
      Low.push_back(0);
  }

  void narrow(uint64_t Skipped, uint64_t NewRange) {
    for (size_t At = Low.size(); Skipped; Skipped >>= 8) {
      Skipped += Low[--At];
      Low[At] = static_cast<uint8_t>(Skipped);
    }
    Range = NewRange;
  }

  /// The start of the range, as a big-endian number.
  std::vector<uint8_t> Low;
  uint64_t Range = 1;
};

} // namespace espalier
