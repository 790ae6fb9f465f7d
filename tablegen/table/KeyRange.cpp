#include "table/KeyRange.h"

#include "llvm/Support/MathExtras.h"

#include <queue>

namespace espalier {

void appendRange(std::vector<KeyRange> &Ranges, const KeyRange &Range) {
  if (!Ranges.empty() && Ranges.back().Last + 1 == Range.First && Ranges.back().hasRuleOf(Range))
    Ranges.back().Last = Range.Last;
  else
    Ranges.push_back(Range);
}

uint64_t keyCountOf(ArrayRef<KeyRange> Ranges) {
  uint64_t Count = Ranges.size();
  for (const KeyRange &Range : Ranges)
    Count = llvm::SaturatingAdd(Count, Range.Last - Range.First);
  return Count;
}

std::vector<KeyRange> disjoint(std::vector<KeyRange> Rows, bool KeepsLast,
                               function_ref<void(const KeyRange &, const KeyRange &)> Overlap) {
  llvm::stable_sort(Rows, [](const KeyRange &A, const KeyRange &B) { return A.First < B.First; });
  const auto Yields = [&](const KeyRange *A, const KeyRange *B) {
    return KeepsLast ? A->Value < B->Value : A->Value > B->Value;
  };
  std::priority_queue<const KeyRange *, std::vector<const KeyRange *>, decltype(Yields)> Open(
      Yields);
  std::vector<KeyRange> Result;
  uint64_t Key = 0;
  for (size_t Next = 0; Next < Rows.size() || !Open.empty();) {
    for (Key = Open.empty() ? Rows[Next].First : Key; Next < Rows.size() && Rows[Next].First == Key;
         Open.push(&Rows[Next++]))
      if (!Open.empty())
        Open.top()->Value < Rows[Next].Value ? Overlap(*Open.top(), Rows[Next])
                                             : Overlap(Rows[Next], *Open.top());
    const uint64_t Last =
        std::min(Open.top()->Last, Next < Rows.size() ? Rows[Next].First - 1 : UINT64_MAX);
    appendRange(Result, {Key, Last, Open.top()->Value});
    while (!Open.empty() && Open.top()->Last <= Last)
      Open.pop();
    Key = Last + 1;
  }
  return Result;
}

} // namespace espalier
