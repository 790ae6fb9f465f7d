// Writing and reading the files that users keep. Numbers are little-endian.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Thrown by whatever reads stored bytes, since the runtime's decoders have no way to fail.
struct Damaged {};

inline void expectSound(bool Holds) {
  if (!Holds)
    throw Damaged();
}

/// Stands for a pointer in the runtime's decoders, as it does for flash, and checks every read.
class CheckedBytes {
public:
  using is_accessor = void; // NOLINT: the runtime's name

  CheckedBytes() = default;
  explicit CheckedBytes(ArrayRef<uint8_t> Bytes) : Bytes(Bytes) {}

  uint8_t operator[](size_t Index) const {
    expectSound(Index < Bytes.size());
    return Bytes[Index];
  }
  CheckedBytes operator+(size_t Index) const {
    expectSound(Index <= Bytes.size());
    return CheckedBytes(Bytes.drop_front(Index));
  }

private:
  ArrayRef<uint8_t> Bytes;
};

struct ByteWriter {
  std::string Bytes;

  void number(uint64_t Value, size_t Width) {
    for (size_t At = 0; At < Width; ++At)
      Bytes += static_cast<char>(Value >> 8 * At);
  }
  /// After its length, in Width bytes.
  void text(StringRef Text, size_t Width) {
    number(Text.size(), Width);
    Bytes += Text;
  }
};

struct ByteReader {
  StringRef Rest;

  StringRef take(uint64_t Length) {
    expectSound(Length <= Rest.size());
    return std::exchange(Rest, Rest.drop_front(asSize(Length))).take_front(asSize(Length));
  }
  uint64_t number(size_t Width) {
    uint64_t Value = 0;
    const StringRef Bytes = take(Width);
    for (size_t At = Width; At--;)
      Value = Value << 8 | Bytes.bytes_begin()[At];
    return Value;
  }
  StringRef text(size_t Width) { return take(number(Width)); }
};

} // namespace espalier
