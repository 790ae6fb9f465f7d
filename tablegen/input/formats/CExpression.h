// C's integer constant expressions.
#pragma once

#include "input/formats/CLexer.h"

namespace espalier {

struct CInteger {
  uint64_t Bits = 0;
  bool IsUnsigned = false, IsLong = false;

  std::string decimal() const {
    return IsUnsigned ? std::to_string(Bits) : std::to_string(static_cast<int64_t>(Bits));
  }
};

/// Nothing, unless Tokens are one whose value can be told. In a condition, every type has 64 bits
/// and a name is 0.
std::optional<CInteger> evaluateConstant(ArrayRef<CToken> Tokens, bool IsCondition = false);
std::optional<CInteger> evaluateConstant(StringRef Text);

/// An integer type; with one bit, bool.
struct CType {
  unsigned Bits = 32;
  bool IsUnsigned = false;

  /// Converted to this type, and then promoted.
  CInteger convert(uint64_t Value) const;
  /// An operator that only `evaluateAsCompiled` knows.
  CToken cast(const char *Where) const;
};

/// With casts, and with an `int` that wraps at 32 bits, as in GCC and Clang.
std::optional<CInteger> evaluateAsCompiled(ArrayRef<CToken> Tokens);

} // namespace espalier
