#include "support/PrefixCode.h"

#include <numeric>

namespace espalier {

std::vector<uint8_t> prefixCodeLengths(ArrayRef<uint64_t> Counts, unsigned MaxLength) {
  std::vector<uint8_t> Lengths(Counts.size());
  if (Counts.size() < 2)
    return Lengths;
  std::vector<uint32_t> Rarest(Counts.size());
  std::iota(Rarest.begin(), Rarest.end(), 0);
  llvm::stable_sort(Rarest, [&](uint32_t A, uint32_t B) { return Counts[A] < Counts[B]; });

  using Item = std::pair<uint64_t, bool>; // A weight, and whether it is a package.
  std::vector<std::vector<Item>> Levels(MaxLength);
  for (unsigned Level = 0; Level < MaxLength; ++Level) {
    std::vector<Item> &Items = Levels[Level];
    for (const uint32_t Symbol : Rarest)
      Items.emplace_back(Counts[Symbol], false);
    for (size_t I = 1; Level && I < Levels[Level - 1].size(); I += 2)
      Items.emplace_back(Levels[Level - 1][I - 1].first + Levels[Level - 1][I].first, true);
    std::inplace_merge(Items.begin(), Items.begin() + std::ssize(Rarest), Items.end());
  }

  size_t Taken = 2 * Counts.size() - 2;
  for (const std::vector<Item> &Items : llvm::reverse(Levels)) {
    size_t Symbols = 0;
    for (size_t I = 0; I < Taken; ++I)
      if (!Items[I].second)
        ++Lengths[Rarest[Symbols++]];
    Taken = 2 * (Taken - Symbols);
  }
  return Lengths;
}

std::vector<uint8_t> shannonFanoLengths(ArrayRef<uint64_t> Counts) {
  assert(llvm::is_sorted(Counts, std::greater<>()));
  if (Counts.size() < 2)
    return std::vector<uint8_t>(Counts.size());
  const uint64_t Total = std::accumulate(Counts.begin(), Counts.end(), uint64_t{0});
  size_t Cut = 1;
  for (uint64_t Before = Counts[0]; 2 * Before + Counts[Cut] < Total;)
    Before += Counts[Cut++];
  std::vector<uint8_t> Lengths = shannonFanoLengths(Counts.take_front(Cut));
  llvm::append_range(Lengths, shannonFanoLengths(Counts.drop_front(Cut)));
  for (uint8_t &Length : Lengths)
    ++Length;
  return Lengths;
}

CanonicalCode::CanonicalCode(std::vector<uint8_t> CodeLengths)
    : Lengths(std::move(CodeLengths)), Order(Lengths.size()), Counts(1), Reversed(Lengths.size()) {
  std::iota(Order.begin(), Order.end(), 0);
  llvm::stable_sort(Order, [&](uint32_t A, uint32_t B) { return Lengths[A] < Lengths[B]; });
  uint64_t Code = 0;
  for (const uint32_t Symbol : Order) {
    for (; Counts.size() <= Lengths[Symbol]; Code *= 2)
      Counts.push_back(0);
    ++Counts.back();
    for (uint32_t Place = 0; Place < Lengths[Symbol]; ++Place)
      Reversed[Symbol] = Reversed[Symbol] << 1 | (Code >> Place & 1);
    ++Code;
  }
}

} // namespace espalier
