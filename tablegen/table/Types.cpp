#include "table/Types.h"

#include "llvm/Support/Endian.h"

#include <cstdio>
#include <cstdlib>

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

// Not every host's library has std::to_chars for these.
std::string formatFloat(double Value, Type ValueType) {
  const bool IsSingle = ValueType == Type::F32;
  Value = IsSingle ? static_cast<float>(Value) : Value;
  constexpr int MostDecimals = std::numeric_limits<double>::max_digits10 - 1;
  char Scientific[32], Fixed[32];
  int Decimals = 0;
  for (;; ++Decimals) {
    std::snprintf(Scientific, sizeof Scientific, "%.*e", Decimals, Value);
    const double Read =
        IsSingle ? std::strtof(Scientific, nullptr) : std::strtod(Scientific, nullptr);
    if (Read == Value || Decimals == MostDecimals)
      break;
  }
  const int Exponent = std::atoi(StringRef(Scientific).split('e').second.str().c_str());
  const int FixedLength =
      std::snprintf(Fixed, sizeof Fixed, "%.*f", std::max(Decimals - Exponent, 0), Value);
  return static_cast<size_t>(FixedLength) <= StringRef(Scientific).size() ? Fixed : Scientific;
}

} // namespace espalier
