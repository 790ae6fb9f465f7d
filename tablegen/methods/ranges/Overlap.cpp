#include "methods/ranges/Overlap.h"

#include "llvm/ADT/DenseMap.h"

#include <numeric>

namespace espalier {
namespace {

/// Hashes any stretch of a growing array.
class StretchHashes {
public:
  void add(uint32_t Entry) {
    Sums.push_back(Sums.back() * Factor + (Entry + 1) * 0xD6E8FEB86659FD93);
  }

  /// Never one of DenseMap's own keys.
  uint64_t of(size_t First, size_t Length) {
    while (Powers.size() <= Length)
      Powers.push_back(Powers.back() * Factor);
    const uint64_t Sum = Sums[First + Length] - Sums[First] * Powers[Length];
    return (Sum ^ Sum >> 32) >> 1;
  }

private:
  static constexpr uint64_t Factor = 0x9E3779B97F4A7C15;
  std::vector<uint64_t> Sums = {0}, Powers = {1};
};

/// The blocks in chains, in which each overlaps the next if the hashes are right.
std::vector<uint32_t> chainBlocks(StretchHashes &Hashes, uint32_t Count, size_t Length,
                                  size_t Step) {
  std::vector<uint32_t> Following(Count, Count), OtherEnd(Count);
  std::iota(OtherEnd.begin(), OtherEnd.end(), 0);
  std::vector<uint32_t> Heads = OtherEnd, Tails = OtherEnd;
  std::vector<bool> Follows(Count);
  for (size_t Shared = Length - Step; Shared; Shared -= Step) {
    llvm::DenseMap<uint64_t, llvm::SmallVector<uint32_t, 2>> ByStart;
    for (const uint32_t Head : Heads)
      ByStart[Hashes.of(Head * Length, Shared)].push_back(Head);
    for (const uint32_t Tail : Tails) {
      const auto Found = ByStart.find(Hashes.of((Tail + 1) * Length - Shared, Shared));
      if (Found == ByStart.end())
        continue;
      auto &Free = Found->second;
      // A chain must not close on itself.
      if (Free.size() > 1 && Free.back() == OtherEnd[Tail])
        std::swap(Free.front(), Free.back());
      if (Free.empty() || Free.back() == OtherEnd[Tail])
        continue;
      const uint32_t Head = Following[Tail] = Free.pop_back_val(), First = OtherEnd[Tail],
                     Last = OtherEnd[Head];
      Follows[Head] = true;
      OtherEnd[First] = Last;
      OtherEnd[Last] = First;
    }
    std::erase_if(Heads, [&](uint32_t Head) { return Follows[Head]; });
    std::erase_if(Tails, [&](uint32_t Tail) { return Following[Tail] != Count; });
  }
  std::vector<uint32_t> Order;
  for (const uint32_t Head : Heads)
    for (uint32_t Next = Head; Next != Count; Next = Following[Next])
      Order.push_back(Next);
  return Order;
}

} // namespace

OverlappedBlocks overlapBlocks(ArrayRef<uint32_t> Blocks, size_t Length, size_t Step) {
  assert(Blocks.size() % Length == 0 && Length % Step == 0);
  StretchHashes Given, Laid;
  for (const uint32_t Entry : Blocks)
    Given.add(Entry);
  OverlappedBlocks Out{{}, std::vector<uint32_t>(Blocks.size() / Length)};
  llvm::DenseMap<uint64_t, uint32_t> Windows;
  size_t NextWindow = 0;
  for (const uint32_t Block : chainBlocks(Given, size32(Out.Starts), Length, Step)) {
    const ArrayRef<uint32_t> Own = Blocks.slice(Block * Length, Length), Done = Out.Entries;
    if (const auto Found = Windows.find(Given.of(Block * Length, Length));
        Found != Windows.end() && Done.slice(Found->second, Length) == Own) {
      Out.Starts[Block] = Found->second;
      continue;
    }
    size_t Shared = std::min(Length, Done.size());
    while (Shared && (Laid.of(Done.size() - Shared, Shared) != Given.of(Block * Length, Shared) ||
                      Done.take_back(Shared) != Own.take_front(Shared)))
      Shared -= Step;
    Out.Starts[Block] = static_cast<uint32_t>(Done.size() - Shared);
    for (const uint32_t Entry : Own.drop_front(Shared))
      Laid.add(Out.Entries.emplace_back(Entry));
    for (; NextWindow + Length <= Out.Entries.size(); NextWindow += Step)
      Windows.try_emplace(Laid.of(NextWindow, Length), NextWindow);
  }
  return Out;
}

} // namespace espalier
