// Appends bit fields to bytes, in the two orders that the runtime reads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace espalier {

class BitWriter {
public:
  /// Writes from the low bit of each byte upwards, as fields are stored.
  void write(uint64_t Value, uint32_t Width) {
    while (Width) {
      const uint32_t Used = nextByte(), Taken = std::min(Width, 8 - Used);
      Bytes.back() |= static_cast<uint8_t>((Value & ((1U << Taken) - 1)) << Used);
      Value >>= Taken;
      Width -= Taken;
      Position += Taken;
    }
  }

  /// Writes from the high bit of each byte downwards, as prefix codes are stored.
  void writeCode(uint64_t Value, uint32_t Width) {
    while (Width) {
      const uint32_t Used = nextByte(), Taken = std::min(Width, 8 - Used);
      Width -= Taken;
      Bytes.back() |=
          static_cast<uint8_t>((Value >> Width & ((1U << Taken) - 1)) << (8 - Used - Taken));
      Position += Taken;
    }
  }

  void alignToByte() { Position = Bytes.size() * 8; }
  uint64_t bitCount() const { return Position; }
  const std::vector<uint8_t> &bytes() const { return Bytes; }

private:
  uint32_t nextByte() {
    if (Position % 8 == 0)
      Bytes.push_back(0);
    return Position % 8;
  }

  std::vector<uint8_t> Bytes;
  uint64_t Position = 0;
};

} // namespace espalier
