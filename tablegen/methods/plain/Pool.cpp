#include "methods/plain/Pool.h"

#include "methods/Part.h"
#include "table/DistinctKeys.h"

#include "llvm/ADT/DenseMap.h"

#include <numeric>

namespace espalier {
namespace {

constexpr uint32_t NoString = ~0U;
constexpr size_t LongestOverlap = 32, MostBytesToOverlap = 1 << 20;

class PoolBuilder {
public:
  explicit PoolBuilder(ArrayRef<StringRef> Strings)
      : Strings(Strings), Host(Strings.size(), NoString), Shift(Strings.size()),
        Follower(Strings.size(), NoString), Overlap(Strings.size()) {}

  Pool build() {
    nestAtEnds();
    size_t Bytes = 0, Shortest = SIZE_MAX;
    for (const uint32_t Index : unnested()) {
      Bytes += Strings[Index].size();
      Shortest = std::min(Shortest, Strings[Index].size());
    }
    if (Bytes <= MostBytesToOverlap) {
      if (Shortest <= LongestOverlap)
        nestInside();
      chain();
    }
    return layOut();
  }

private:
  std::vector<uint32_t> unnested() const {
    std::vector<uint32_t> Indices;
    for (uint32_t Index = 0; Index < Strings.size(); ++Index)
      if (Host[Index] == NoString)
        Indices.push_back(Index);
    return Indices;
  }

  void nest(uint32_t Guest, uint32_t Into, size_t At) {
    Host[Guest] = Into;
    Shift[Guest] = static_cast<uint32_t>(At);
  }

  void nestAtEnds() {
    std::vector<uint32_t> Order = byteOrder(Strings);
    for (size_t I = 1; I < Order.size(); ++I)
      if (startsWith(Strings[Order[I]], Strings[Order[I - 1]]))
        nest(Order[I - 1], Order[I], 0);

    // Sorting by the last eight bytes first keeps most comparisons out of the text.
    std::vector<std::pair<uint64_t, uint32_t>> Backwards;
    for (const uint32_t Index : Order) {
      if (Host[Index] != NoString && Strings[Host[Index]].size() == Strings[Index].size())
        continue;
      uint64_t Tail = 0;
      for (const uint8_t Byte : Strings[Index].take_back(8).bytes())
        Tail = Tail >> 8 | uint64_t{Byte} << 56;
      Backwards.emplace_back(Tail, Index);
    }
    llvm::sort(Backwards, [&](const auto &A, const auto &B) {
      if (A.first != B.first)
        return A.first < B.first;
      const auto X = llvm::reverse(Strings[A.second].bytes());
      const auto Y = llvm::reverse(Strings[B.second].bytes());
      return std::lexicographical_compare(X.begin(), X.end(), Y.begin(), Y.end());
    });
    for (size_t I = 1; I < Backwards.size(); ++I) {
      const uint32_t Short = Backwards[I - 1].second, Long = Backwards[I].second;
      if (Host[Short] == NoString && endsWith(Strings[Long], Strings[Short]))
        nest(Short, Long, Strings[Long].size() - Strings[Short].size());
    }
  }

  void nestInside() {
    // None of these starts another, so only the last one not after a text can start it.
    std::vector<uint32_t> Order = unnested();
    llvm::sort(Order, [&](uint32_t A, uint32_t B) { return Strings[A] < Strings[B]; });
    for (const uint32_t Index : Order)
      for (size_t At = 1; At < Strings[Index].size(); ++At) {
        const StringRef Rest = Strings[Index].substr(At, LongestOverlap);
        const auto After =
            llvm::partition_point(Order, [&](uint32_t Other) { return Strings[Other] <= Rest; });
        if (After != Order.begin() && startsWith(Rest, Strings[After[-1]]))
          nest(After[-1], Index, At);
      }
  }

  /// The greedy superstring: join the ends that overlap most, never closing a cycle.
  void chain() {
    const std::vector<uint32_t> Free = unnested();
    std::vector<uint32_t> OtherEnd(Strings.size()), NextWithStart(Strings.size());
    std::iota(OtherEnd.begin(), OtherEnd.end(), 0);
    for (size_t Length = LongestOverlap; Length; --Length) {
      llvm::DenseMap<StringRef, uint32_t> FirstWithStart;
      for (const uint32_t Index : Free)
        if (!Overlap[Index] && Strings[Index].size() > Length) {
          uint32_t &First =
              FirstWithStart.try_emplace(Strings[Index].take_front(Length), NoString).first->second;
          NextWithStart[Index] = std::exchange(First, Index);
        }
      for (const uint32_t Left : Free) {
        if (Follower[Left] != NoString || Strings[Left].size() <= Length)
          continue;
        const auto Found = FirstWithStart.find(Strings[Left].take_back(Length));
        if (Found == FirstWithStart.end())
          continue;
        uint32_t *Link = &Found->second;
        if (*Link == OtherEnd[Left])
          Link = &NextWithStart[*Link];
        if (*Link == NoString)
          continue;
        const uint32_t Right = std::exchange(*Link, NextWithStart[*Link]);
        const uint32_t Head = OtherEnd[Left], Tail = OtherEnd[Right];
        Follower[Left] = Right;
        Overlap[Right] = static_cast<uint8_t>(Length);
        OtherEnd[Head] = Tail;
        OtherEnd[Tail] = Head;
      }
    }
  }

  Pool layOut() const {
    Pool Result{{}, std::vector<uint32_t>(Strings.size(), NoString)};
    size_t AfterZero = 0;
    for (const uint32_t Head : unnested())
      for (uint32_t Index = Overlap[Head] ? NoString : Head; Index != NoString;
           Index = Follower[Index]) {
        size_t Shared = Overlap[Index];
        // Half, to leave room for what follows the pool.
        if (Result.Text.size() - AfterZero > LongestLiteral / 2) {
          Result.Text += '\0';
          AfterZero = Result.Text.size();
          Shared = 0;
        }
        Result.Offsets[Index] = static_cast<uint32_t>(Result.Text.size() - Shared);
        Result.Text += Strings[Index].drop_front(Shared);
      }
    std::vector<uint32_t> Unplaced;
    for (uint32_t Index = 0; Index < Strings.size(); ++Index) {
      for (uint32_t At = Index; Result.Offsets[At] == NoString; At = Host[At])
        Unplaced.push_back(At);
      for (const uint32_t Guest : llvm::reverse(Unplaced))
        Result.Offsets[Guest] = Result.Offsets[Host[Guest]] + Shift[Guest];
      Unplaced.clear();
    }
    return Result;
  }

  ArrayRef<StringRef> Strings;
  /// A nested string lies Shift bytes into its Host.
  std::vector<uint32_t> Host, Shift;
  /// A chained string shares its first Overlap bytes with the one whose Follower it is.
  std::vector<uint32_t> Follower;
  std::vector<uint8_t> Overlap;
};

} // namespace

Pool buildPool(ArrayRef<StringRef> Strings) { return PoolBuilder(Strings).build(); }

Pool buildPoolOfCStrings(ArrayRef<StringRef> Texts) {
  std::vector<std::string> Ended;
  for (const StringRef Text : Texts)
    Ended.push_back(Text.str() + '\0');
  return buildPool(std::vector<StringRef>(Ended.begin(), Ended.end()));
}

} // namespace espalier
