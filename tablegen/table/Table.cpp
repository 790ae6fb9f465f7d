#include "table/Table.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

Table Table::ofIntegers(TableSchema Schema, ArrayRef<uint32_t> Values) {
  Schema.KeyType = Type::U32;
  return ofOrdinals(std::move(Schema), std::vector<uint64_t>(Values.begin(), Values.end()));
}

Table Table::ofOrdinals(TableSchema Schema, ArrayRef<uint64_t> Ordinals) {
  const auto Bytes = std::make_shared<std::string>();
  for (const uint64_t Ordinal : Ordinals)
    *Bytes += ordinalBytes(Ordinal);
  Table Result{std::move(Schema), {}, Bytes};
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

static std::string formatPart(StringRef Value, Type Declared, const KeyNames *Names) {
  if (Declared == Type::Text)
    return Value.str();
  if (Names && Names->ByOrdinal.count(ordinalOf(Value)))
    return Names->ByOrdinal.at(ordinalOf(Value));
  return formatOrdinal(ordinalOf(Value), Declared);
}

std::vector<std::string> Table::keyCells(StringRef Entry) const {
  if (Schema.Addresses)
    return rangeCells(ordinalOf(Entry), ordinalOf(Entry));
  if (Schema.KeyParts.empty())
    return {formatPart(Entry, Schema.KeyType, Schema.Names.get())};
  std::vector<std::string> Cells = splitKey(Schema.KeyParts, Entry);
  for (auto [Text, Component] : llvm::zip(Cells, Schema.KeyParts))
    Text = formatPart(Text, Component.Declared, Component.Names.get());
  return Cells;
}

std::vector<std::string> Table::rangeCells(uint64_t First, uint64_t Last) const {
  if (Schema.Addresses)
    return {formatAddresses(Schema.Addresses->addressesOf(First, Last))};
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
    return 2 * Ranges.size() * (Schema.Addresses ? sizeof(Address) : bytesOf(Schema.KeyType));
  return Schema.isBlob() ? maxLength() : plainBytesOf(Entries, Schema.KeyType);
}

} // namespace espalier
