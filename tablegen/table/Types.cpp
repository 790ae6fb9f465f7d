#include "table/Types.h"

#include "llvm/Support/Endian.h"

#include <charconv>

namespace espalier {

ArrayRef<StringRef> typeNames() {
  static constexpr StringRef Names[] = {"text", "u8",  "u16",  "u32", "u64", "i8",   "i16",
                                        "i32",  "i64", "bool", "f32", "f64", "enum", "expr"};
  return Names;
}

std::string cppNameOf(Type Own) {
  return (isSigned(Own) ? "int" : "uint") + std::to_string(8 * bytesOf(Own)) + "_t";
}

std::pair<uint64_t, uint64_t> rangeOf(Type Own) {
  const uint64_t Greatest = UINT64_MAX >> (64 - 8 * bytesOf(Own) + isSigned(Own));
  return {flipSign(isSigned(Own) ? ~Greatest : 0, Own), flipSign(Greatest, Own)};
}

std::string formatOrdinal(uint64_t Ordinal, Type Own) {
  return isSigned(Own) ? std::to_string(static_cast<int64_t>(flipSign(Ordinal, Own)))
                       : std::to_string(Ordinal);
}

std::string ordinalBytes(uint64_t Ordinal) {
  std::string Bytes(OrdinalBytes, '\0');
  llvm::support::endian::write64be(Bytes.data(), Ordinal);
  return Bytes;
}

uint64_t ordinalOf(StringRef Bytes) { return llvm::support::endian::read64be(Bytes.data()); }

std::string formatFloat(double Value, Type Own) {
  char Text[32];
  return {Text, Own == Type::F32
                    ? std::to_chars(Text, std::end(Text), static_cast<float>(Value)).ptr
                    : std::to_chars(Text, std::end(Text), Value).ptr};
}

} // namespace espalier
