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

} // namespace espalier
