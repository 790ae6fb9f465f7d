#include "table/KeyRange.h"

#include "llvm/Support/MathExtras.h"

#include <map>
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

/// Rows rise by their first keys.
static void findTies(ArrayRef<KeyRange> Rows, ArrayRef<uint64_t> Ranks,
                     function_ref<void(const KeyRange &, const KeyRange &)> Tie) {
  // By rank, the row so far that ends last.
  std::map<uint64_t, const KeyRange *> Furthest;
  for (const KeyRange &Row : Rows) {
    const KeyRange *&Other = Furthest[Ranks[Row.row()]];
    if (Other && Other->Last >= Row.First) {
      const bool IsEarlier = Other->Value < Row.Value;
      Tie(IsEarlier ? *Other : Row, IsEarlier ? Row : *Other);
    }
    if (!Other || Other->Last < Row.Last)
      Other = &Row;
  }
}

std::vector<KeyRange> disjoint(std::vector<KeyRange> Rows, ArrayRef<uint64_t> Ranks,
                               function_ref<void(const KeyRange &, const KeyRange &)> Tie) {
  llvm::stable_sort(Rows, [](const KeyRange &A, const KeyRange &B) { return A.First < B.First; });
  if (Tie)
    findTies(Rows, Ranks, Tie);
  const auto Yields = [&](const KeyRange *A, const KeyRange *B) {
    return std::pair(Ranks[A->row()], A->row()) > std::pair(Ranks[B->row()], B->row());
  };
  std::priority_queue<const KeyRange *, std::vector<const KeyRange *>, decltype(Yields)> Open(
      Yields);
  std::vector<KeyRange> Result;
  uint64_t Key = 0;
  for (size_t Next = 0; Next < Rows.size() || !Open.empty();) {
    if (Open.empty())
      Key = Rows[Next].First;
    while (Next < Rows.size() && Rows[Next].First == Key)
      Open.push(&Rows[Next++]);
    const uint64_t Last =
        std::min(Open.top()->Last, Next < Rows.size() ? Rows[Next].First - 1 : UINT64_MAX);
    appendRange(Result, {Key, Last, Open.top()->Value});
    while (!Open.empty() && Open.top()->Last <= Last)
      Open.pop();
    Key = Last + 1;
  }
  return Result;
}

std::vector<KeyRange> without(ArrayRef<KeyRange> Rows, ArrayRef<KeyRange> Holes) {
  std::vector<KeyRange> Left;
  for (KeyRange Row : Rows) {
    const KeyRange *Hole =
        llvm::partition_point(Holes, [&](const KeyRange &Other) { return Other.Last < Row.First; });
    bool IsUsedUp = false;
    for (; !IsUsedUp && Hole != Holes.end() && Hole->First <= Row.Last; ++Hole) {
      if (Hole->First > Row.First)
        Left.push_back({Row.First, Hole->First - 1, Row.Value});
      IsUsedUp = Hole->Last >= Row.Last;
      Row.First = Hole->Last + 1;
    }
    if (!IsUsedUp)
      Left.push_back(Row);
  }
  return Left;
}

} // namespace espalier
