#include "table/Types.h"

#include "llvm/Support/Endian.h"

#include <charconv>

namespace espalier {

ArrayRef<StringRef> typeNames() {
  static constexpr StringRef Names[] = {"text", "u8",   "u16",  "u32",        "u64", "i8",
                                        "i16",  "i32",  "i64",  "bool",       "f32", "f64",
                                        "enum", "expr", "cstr", "codepoints", "ipv6"};
  return Names;
}

std::string cppNameOf(Type ValueType) {
  return (isSigned(ValueType) ? "int" : "uint") + std::to_string(8 * bytesOf(ValueType)) + "_t";
}

std::pair<uint64_t, uint64_t> rangeOf(Type ValueType) {
  const uint64_t Greatest = UINT64_MAX >> (64 - 8 * bytesOf(ValueType) + isSigned(ValueType));
  return {flipSign(isSigned(ValueType) ? ~Greatest : 0, ValueType), flipSign(Greatest, ValueType)};
}

std::string formatOrdinal(uint64_t Ordinal, Type ValueType) {
  return isSigned(ValueType) ? std::to_string(static_cast<int64_t>(flipSign(Ordinal, ValueType)))
                             : std::to_string(Ordinal);
}

std::string ordinalBytes(uint64_t Ordinal) {
  std::string Bytes(OrdinalBytes, '\0');
  llvm::support::endian::write64be(Bytes.data(), Ordinal);
  return Bytes;
}

uint64_t ordinalOf(StringRef Bytes) { return llvm::support::endian::read64be(Bytes.data()); }

std::string formatFloat(double Value, Type ValueType) {
  char Text[32];
  return {Text, ValueType == Type::F32
                    ? std::to_chars(Text, std::end(Text), static_cast<float>(Value)).ptr
                    : std::to_chars(Text, std::end(Text), Value).ptr};
}

} // namespace espalier
