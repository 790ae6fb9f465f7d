#include "table/Table.h"

#include "llvm/ADT/StringExtras.h"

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

uint64_t Table::count() const {
  return Schema.Structure == DataStructure::Function ? Ranges.size()
                                                     : Entries.size() + keyCountOf(Ranges);
}

void Table::forEachPiece(function_ref<void(const KeyRange &)> Visit) const {
  auto [Next, Greatest] = rangeOf(Schema.KeyType);
  for (const KeyRange &Range : Ranges) {
    if (Range.First != Next)
      Visit({Next, Range.First - 1, Default.Value, Default.AddsKey});
    Visit(Range);
    Next = Range.Last + 1;
  }
  if (Ranges.empty() || Ranges.back().Last != Greatest)
    Visit({Next, Greatest, Default.Value, Default.AddsKey});
}

std::vector<std::string> Table::keyCells(StringRef Entry) const {
  if (Schema.KeyParts.empty())
    return {hasTextKeys() ? Entry.str() : formatOrdinal(ordinalOf(Entry), Schema.KeyType)};
  std::vector<std::string> Cells = splitKey(Schema.KeyParts, Entry);
  for (auto [Text, Component] : llvm::zip(Cells, Schema.KeyParts))
    Text = Component.Declared == Type::Text ? Text
                                            : formatOrdinal(ordinalOf(Text), Component.Declared);
  return Cells;
}

std::vector<std::string> Table::rangeCells(uint64_t First, uint64_t Last) const {
  std::vector<std::string> Cells = keyCells(ordinalBytes(First));
  for (auto [Text, AtEnd] : llvm::zip(Cells, keyCells(ordinalBytes(Last))))
    Text += Text == AtEnd ? "" : ".." + AtEnd;
  return Cells;
}

std::string Table::formatKey(StringRef Entry) const { return llvm::join(keyCells(Entry), ", "); }

size_t Table::maxLength() const {
  size_t Longest = 0;
  for (const StringRef Entry : Entries)
    Longest = std::max(Longest, Entry.size());
  return Longest;
}

uint64_t plainBytesOf(ArrayRef<StringRef> Values, Type ValueType) {
  if (!isTextual(ValueType))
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
  if (hasRanges())
    return 2 * Ranges.size() * bytesOf(Schema.KeyType);
  return Schema.isBlob() ? maxLength() : plainBytesOf(Entries, Schema.KeyType);
}

} // namespace espalier
