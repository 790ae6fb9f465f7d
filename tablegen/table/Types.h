// The types of keys and columns.
//
// A table holds an integer as eight bytes whose order as text is its order as a number, so that
// sorting, finding repeats and verifying are the same code for every table.
#pragma once

#include "support/LLVM.h"

namespace espalier {

enum class Type { Text, U8, U16, U32, U64, I8, I16, I32, I64, Bool, F32, F64, Enum, Expr };

ArrayRef<StringRef> typeNames();
inline StringRef nameOf(Type Own) { return typeNames()[static_cast<size_t>(Own)]; }

inline bool isInteger(Type Own) { return Own >= Type::U8 && Own <= Type::I64; }
inline bool isSigned(Type Own) { return Own >= Type::I8 && Own <= Type::I64; }
inline bool isFloat(Type Own) { return Own == Type::F32 || Own == Type::F64; }

/// For integer types.
inline uint32_t bytesOf(Type Own) { return 1U << (static_cast<int>(Own) - 1) % 4; }
std::string cppNameOf(Type Own);

/// An ordinal is an integer moved so that it compares rightly as unsigned. This turns 64 bits of
/// two's complement into one, and back.
inline uint64_t flipSign(uint64_t Bits, Type Own) {
  return Bits ^ uint64_t { isSigned(Own) } << 63;
}

/// The least and greatest ordinals of an integer type.
std::pair<uint64_t, uint64_t> rangeOf(Type Own);
std::string formatOrdinal(uint64_t Ordinal, Type Own);

constexpr size_t OrdinalBytes = 8;
std::string ordinalBytes(uint64_t Ordinal);
uint64_t ordinalOf(StringRef Bytes);

/// The shortest text that reads back as Value.
std::string formatFloat(double Value, Type Own);

} // namespace espalier
