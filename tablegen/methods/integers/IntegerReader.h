// Shows a runtime table of integers as a Reader, whose keys are ordinals as bytes.
#pragma once

#include "methods/integers/Numbers.h"

namespace espalier {

template <class Decoder> class IntegerReader final : public Reader {
public:
  IntegerReader(Decoder Decoding, Type KeyType, uint32_t BufferBytes)
      : Table(std::move(Decoding)), KeyType(KeyType), BufferBytes(BufferBytes) {}

  bool contains(StringRef Key) const override { return Table.contains(bitsOf(Key)); }
  size_t find(StringRef Key) const override { return Table.find(bitsOf(Key)); }
  size_t findAtMost(StringRef Key) const override {
    if constexpr (requires { &Decoder::find_at_most; })
      return Table.find_at_most(bitsOf(Key));
    notAskedFor();
  }
  size_t findAtLeast(StringRef Key) const override {
    if constexpr (requires { &Decoder::find_at_least; })
      return Table.find_at_least(bitsOf(Key));
    notAskedFor();
  }
  size_t count(StringRef Key) const override { return Table.count(bitsOf(Key)); }
  size_t get(size_t Id, char *Out, size_t Capacity) const override {
    if (Id >= Table.layout.size)
      return NotFound;
    std::copy_n(bytesOf(Table.get(Id)).c_str(), std::min(Capacity, OrdinalBytes + 1), Out);
    return OrdinalBytes;
  }
  void write(size_t Id, Visitor Sink) const override { Sink(bytesOf(Table.get(Id))); }
  void forEach(Visitor Visit) const override {
    std::vector<v1::byte> Buffer(BufferBytes);
    for (v1::number_cursor At; Table.next(At, Buffer.data());)
      Visit(bytesOf(At.value));
  }
  void forEachRange(const Operations &Ops,
                    function_ref<void(uint64_t, uint64_t)> Visit) const override {
    if constexpr (requires { &Decoder::next_range; }) {
      std::vector<v1::byte> Buffer(BufferBytes);
      for (v1::range_cursor At; Ops.Ranges && Table.next_range(At, Buffer.data());)
        Visit(flipSign(At.first, KeyType), flipSign(At.last, KeyType));
    }
    if (Ops.Ranges)
      return;
    for (v1::number_cursor At; Table.next(At, nullptr); At.number = At.last)
      Visit(flipSign(At.value, KeyType), flipSign(At.value + (At.last - At.number), KeyType));
  }

private:
  uint64_t bitsOf(StringRef Key) const { return flipSign(ordinalOf(Key), KeyType); }
  std::string bytesOf(uint64_t Value) const { return ordinalBytes(flipSign(Value, KeyType)); }

  Decoder Table;
  Type KeyType;
  uint32_t BufferBytes;
};

} // namespace espalier
