#include "table/KeyParts.h"

#include <espalier/key_parts.h>

namespace espalier {

std::optional<uint32_t> joinedBits(ArrayRef<KeyPart> Parts) {
  uint32_t Bits = 0;
  for (const KeyPart &Next : Parts)
    Bits += Next.Declared == Type::Text ? 64 : Next.Bits;
  return Bits < 64 ? std::optional(Bits) : std::nullopt;
}

size_t joinedLength(ArrayRef<KeyPart> Parts) {
  size_t Length = 0;
  for (const KeyPart &Next : Parts)
    Length += (Next.Bits + 6) / 7 + Next.Longest;
  return Length;
}

std::string joinKey(ArrayRef<KeyPart> Parts, ArrayRef<std::string> Values) {
  if (joinedBits(Parts)) {
    v1::number_key Key;
    for (const auto &[Next, Value] : llvm::zip(Parts, Values))
      Key.add_number(flipSign(ordinalOf(Value), Next.Declared), Next.Least, Next.Bits);
    return ordinalBytes(Key.value());
  }
  size_t Room = 0;
  for (const std::string &Value : Values)
    Room += Value.size() + 10;
  std::string Bytes(Room, '\0');
  v1::text_key Key(Bytes.data());
  for (const auto &[Next, Value] : llvm::zip(Parts, Values))
    if (Next.Declared == Type::Text)
      Key.add_text(Value.data(), Value.size(), Next.Longest, Next.Bits);
    else
      Key.add_number(flipSign(ordinalOf(Value), Next.Declared), Next.Least, Next.Bits);
  return Bytes.substr(0, Key.length());
}

std::vector<std::string> splitKey(ArrayRef<KeyPart> Parts, StringRef Key) {
  const std::optional<uint32_t> Bits = joinedBits(Parts);
  v1::number_parts Numbers{Bits ? ordinalOf(Key) : 0, Bits.value_or(0)};
  v1::text_parts Texts{Key.data(), Key.size()};
  std::vector<std::string> Values;
  for (const KeyPart &Next : Parts)
    if (Next.Declared == Type::Text) {
      const v1::text_parts Text = Texts.text(Next.Bits);
      Values.emplace_back(Text.bytes, Text.length);
    } else {
      Values.push_back(ordinalBytes(flipSign(Bits ? Numbers.number(Next.Least, Next.Bits)
                                                  : Texts.number(Next.Least, Next.Bits),
                                             Next.Declared)));
    }
  return Values;
}

} // namespace espalier
