#include "table/DistinctKeys.h"

#include "llvm/ADT/StringExtras.h"

#include <numeric>

namespace espalier {

std::vector<uint32_t> byteOrder(ArrayRef<StringRef> Strings) {
  std::vector<uint32_t> Order(Strings.size());
  std::iota(Order.begin(), Order.end(), 0);
  if (!llvm::is_sorted(Strings))
    llvm::stable_sort(Order, [&](uint32_t A, uint32_t B) { return Strings[A] < Strings[B]; });
  return Order;
}

std::vector<StringRef> DistinctKeys::foldCase(ArrayRef<StringRef> Entries, bool KeepsLowerOrder) {
  const std::string Written = llvm::join(Entries, "");
  // A table in capitals stays in capitals, so that it needs no record of its spelling.
  const bool Capitals = !KeepsLowerOrder && StringRef(Written).upper() == Written;
  FoldedText = Capitals ? Written : StringRef(Written).lower();
  Fold = static_cast<uint8_t>(Capitals ? 'a' : 'A');
  Respelt = FoldedText != Written;
  std::vector<StringRef> Folded;
  const char *At = FoldedText.data();
  for (const StringRef Entry : Entries) {
    Folded.emplace_back(At, Entry.size());
    At += Entry.size();
  }
  return Folded;
}

DistinctKeys::DistinctKeys(const Table &Source) : OfEntry(Source.Entries.size()) {
  std::vector<StringRef> Folded;
  ArrayRef<StringRef> Entries = Source.Entries;
  // A list that is never searched has no use for folding.
  if (Source.Schema.IgnoreCase &&
      (Source.Schema.Structure != DataStructure::List || Source.Schema.Ops.searches())) {
    // '_' sorts after capitals and before small letters, and neighbours must not depend on that.
    Folded = foldCase(Entries, Source.Schema.Ops.Neighbours);
    Entries = Folded;
  }
  for (const uint32_t Index : byteOrder(Entries)) {
    const StringRef Key = Entries[Index];
    if (Sorted.empty() || Sorted.back() != Key) {
      MinLength = Sorted.empty() ? size32(Key) : std::min(MinLength, size32(Key));
      MaxLength = std::max(MaxLength, size32(Key));
      Bytes += Key.size();
      Sorted.push_back(Key);
    }
    OfEntry[Index] = size32(Sorted) - 1;
  }
}

} // namespace espalier
