#include "table/Table.h"

namespace espalier {

Table Table::ofIntegers(TableSchema Schema, ArrayRef<uint32_t> Values) {
  const auto Bytes = std::make_shared<std::string>();
  for (const uint32_t Value : Values)
    *Bytes += ordinalBytes(Value);
  Table Result{std::move(Schema), {}, Bytes};
  Result.Schema.KeyType = Type::U32;
  for (size_t At = 0; At < Bytes->size(); At += OrdinalBytes)
    Result.Entries.emplace_back(Bytes->data() + At, OrdinalBytes);
  return Result;
}

std::string Table::formatKey(StringRef Entry) const {
  return hasTextKeys() ? Entry.str() : formatOrdinal(ordinalOf(Entry), Schema.KeyType);
}

size_t Table::maxLength() const {
  size_t Longest = 0;
  for (const StringRef Entry : Entries)
    Longest = std::max(Longest, Entry.size());
  return Longest;
}

uint64_t plainBytesOf(ArrayRef<StringRef> Values, Type ValueType) {
  if (ValueType != Type::Text)
    return Values.size() * (isInteger(ValueType)      ? bytesOf(ValueType)
                            : ValueType == Type::Bool ? 1
                            : ValueType == Type::F64  ? 8
                                                      : 4);
  uint64_t Bytes = Values.size();
  for (const StringRef Value : Values)
    Bytes += Value.size();
  return Bytes;
}

uint64_t Table::plainBytes() const {
  return Schema.isBlob() ? maxLength() : plainBytesOf(Entries, Schema.KeyType);
}

} // namespace espalier
