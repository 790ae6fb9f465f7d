#include "table/KeyParts.h"

#include <espalier/key_parts.h>

namespace espalier {

std::optional<uint32_t> joinedBits(ArrayRef<KeyPart> Parts) {
  uint32_t Bits = 0;
  for (const KeyPart &Component : Parts)
    Bits += Component.Declared == Type::Text ? 64 : Component.Bits;
  return Bits < 64 ? std::optional(Bits) : std::nullopt;
}

size_t joinedLength(ArrayRef<KeyPart> Parts) {
  size_t Length = 0;
  for (const KeyPart &Component : Parts)
    Length += (Component.Bits + 6) / 7 + Component.Longest;
  return Length;
}

std::string joinKey(ArrayRef<KeyPart> Parts, ArrayRef<std::string> Values) {
  if (joinedBits(Parts)) {
    v1::number_key Key;
    for (const auto &[Component, Value] : llvm::zip(Parts, Values))
      Key.add_number(flipSign(ordinalOf(Value), Component.Declared), Component.Least,
                     Component.Bits);
    return ordinalBytes(Key.value());
  }
  size_t Room = 0;
  for (const std::string &Value : Values)
    Room += Value.size() + 10;
  std::string Bytes(Room, '\0');
  v1::text_key Key(Bytes.data());
  for (const auto &[Component, Value] : llvm::zip(Parts, Values))
    if (Component.Declared == Type::Text)
      Key.add_text(Value.data(), Value.size(), asSize(Component.Longest), Component.Bits);
    else
      Key.add_number(flipSign(ordinalOf(Value), Component.Declared), Component.Least,
                     Component.Bits);
  return Bytes.substr(0, Key.length());
}

std::vector<std::string> splitKey(ArrayRef<KeyPart> Parts, StringRef Key) {
  const std::optional<uint32_t> Bits = joinedBits(Parts);
  v1::number_parts Numbers{Bits ? ordinalOf(Key) : 0, Bits.value_or(0)};
  v1::text_parts Texts{Key.data(), Key.size()};
  std::vector<std::string> Values;
  for (const KeyPart &Component : Parts)
    if (Component.Declared == Type::Text) {
      const v1::text_parts Text = Texts.text(Component.Bits);
      Values.emplace_back(Text.bytes, Text.length);
    } else {
      Values.push_back(ordinalBytes(flipSign(Bits ? Numbers.number(Component.Least, Component.Bits)
                                                  : Texts.number(Component.Least, Component.Bits),
                                             Component.Declared)));
    }
  return Values;
}

} // namespace espalier
