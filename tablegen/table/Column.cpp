#include "table/Column.h"
#include "table/Table.h"

#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <espalier/code_points.h>

namespace espalier {

static std::string formatPoints(const Column &Source, uint64_t Cell) {
  struct AnyList {
    ArrayRef<uint64_t> Points;
    uint64_t get(size_t Place) const { return Points[Place]; }
  };
  std::vector<uint32_t> Points(Source.MostPoints);
  Points.resize(v1::copy_points(AnyList{Source.Points}, Cell, Points.data(), Points.size()));
  std::string Text;
  for (const uint32_t Point : Points)
    Text += llvm::formatv("{0}{1:X-4}", Text.empty() ? "" : " ", Point);
  return Text;
}

uint64_t Column::plainBytes() const {
  return plainBytesOf(Values, Declared) + sizeof(uint32_t) * Points.size();
}

std::string Column::format(StringRef Value) const {
  if (Stored == Type::Text)
    return Value.str();
  if (Value.empty())
    return "key";
  const uint64_t Ordinal = ordinalOf(Value);
  if (!Palette.empty())
    return Palette[asSize(Ordinal)];
  if (Declared == Type::CodePoints)
    return formatPoints(*this, flipSign(Ordinal, Stored));
  if (Declared == Type::Bool)
    return Ordinal ? "true" : "false";
  if (!isFloat(Declared))
    return formatOrdinal(Ordinal, Stored);
  const auto Scaled = static_cast<double>(static_cast<int64_t>(flipSign(Ordinal, Stored)));
  return formatFloat(Scaled / std::pow(10.0, Decimals), Declared);
}

} // namespace espalier
