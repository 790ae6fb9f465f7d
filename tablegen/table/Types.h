// The types of keys and columns.
//
// A table holds an integer as eight bytes whose order as text is its order as a number, so that
// sorting, finding repeats and verifying are the same code for every table.
#pragma once

#include "support/LLVM.h"

namespace espalier {

enum class Type {
  Text,
  U8,
  U16,
  U32,
  U64,
  I8,
  I16,
  I32,
  I64,
  Bool,
  F32,
  F64,
  Enum,
  Expr,
  CString,
  CodePoints,
  Address
};

ArrayRef<StringRef> typeNames();
inline StringRef nameOf(Type ValueType) { return typeNames()[static_cast<size_t>(ValueType)]; }

inline bool isInteger(Type ValueType) { return ValueType >= Type::U8 && ValueType <= Type::I64; }
inline bool isSigned(Type ValueType) { return ValueType >= Type::I8 && ValueType <= Type::I64; }
inline bool isTextual(Type ValueType) {
  return ValueType == Type::Text || ValueType == Type::CString;
}
inline bool isFloat(Type ValueType) { return ValueType == Type::F32 || ValueType == Type::F64; }

/// For integer types.
inline uint32_t bytesOf(Type ValueType) { return 1U << (static_cast<int>(ValueType) - 1) % 4; }
std::string cppNameOf(Type ValueType);

/// An ordinal is an integer moved so that it compares rightly as unsigned. This turns 64 bits of
/// two's complement into one, and back.
inline uint64_t flipSign(uint64_t Bits, Type ValueType) {
  return Bits ^ uint64_t { isSigned(ValueType) } << 63;
}

/// The least and greatest ordinals of an integer type.
std::pair<uint64_t, uint64_t> rangeOf(Type ValueType);
std::string formatOrdinal(uint64_t Ordinal, Type ValueType);

constexpr size_t OrdinalBytes = 8;
std::string ordinalBytes(uint64_t Ordinal);
uint64_t ordinalOf(StringRef Bytes);

/// The shortest text that reads back as Value.
std::string formatFloat(double Value, Type ValueType);

} // namespace espalier
