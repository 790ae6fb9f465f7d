#include "table/Column.h"

#include <cmath>

namespace espalier {

std::string Column::format(StringRef Value) const {
  if (Stored == Type::Text)
    return Value.str();
  if (Value.empty())
    return "key";
  const uint64_t Ordinal = ordinalOf(Value);
  if (!Palette.empty())
    return Palette[Ordinal];
  if (Declared == Type::Bool)
    return Ordinal ? "true" : "false";
  if (!isFloat(Declared))
    return formatOrdinal(Ordinal, Stored);
  const auto Scaled = static_cast<double>(static_cast<int64_t>(flipSign(Ordinal, Stored)));
  return formatFloat(Scaled / std::pow(10.0, Decimals), Declared);
}

} // namespace espalier
