#include "table/Table.h"

#include "table/Catalog.h"

#include <cmath>

namespace espalier {

std::string Column::format(StringRef Value) const {
  if (Stored == Type::Text)
    return Value.str();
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

std::string Table::formatKey(StringRef Entry) const {
  return hasTextKeys() ? Entry.str() : formatOrdinal(ordinalOf(Entry), Shape.KeyType);
}

size_t Table::maxLength() const {
  size_t Longest = 0;
  for (const StringRef Entry : Entries)
    Longest = std::max(Longest, Entry.size());
  return Longest;
}

static uint64_t plainBytesOf(ArrayRef<StringRef> Values, Type Own) {
  if (Own != Type::Text)
    return Values.size() * (isInteger(Own)      ? bytesOf(Own)
                            : Own == Type::Bool ? 1
                            : Own == Type::F64  ? 8
                                                : 4);
  uint64_t Bytes = Values.size();
  for (const StringRef Value : Values)
    Bytes += Value.size();
  return Bytes;
}

uint64_t Table::plainKeyBytes() const {
  return Shape.isBlob() ? maxLength() : plainBytesOf(Entries, Shape.KeyType);
}

uint64_t Table::plainBytes() const {
  uint64_t Bytes = Messages ? 0 : plainKeyBytes();
  for (size_t Index = 0; Messages && Index < Messages->Locales.size(); ++Index)
    Bytes += Messages->Locales[Index].textBytes();
  for (const Column &Next : Columns)
    Bytes += plainBytesOf(Next.Values, Next.Declared);
  return Bytes;
}

} // namespace espalier
