#include "methods/rewritten/Estimate.h"

#include "support/Strings.h"

#include <array>

namespace espalier {
namespace {

/// Blends what followed the last 0, 1, 2 and 4 symbols before, the longer contexts as they are seen
/// more.
class SymbolModel {
public:
  explicit SymbolModel(uint64_t Symbols)
      : Shift(64 - std::clamp(widthFor(Symbols) + 4, 10U, 21U)), Counts(size_t{1} << (64 - Shift)) {
  }

  Cost add(uint32_t Symbol) {
    constexpr uint64_t One = 1 << 24;
    constexpr std::pair<uint64_t, uint64_t> MaskAndDoubt[] = {
        {0, 16}, {0xFFFF, 24}, {0xFFFFFFFF, 16}, {~0ULL, 8}};
    uint64_t Chance = One / 128;
    for (const auto &[Mask, Doubt] : MaskAndDoubt) {
      const uint64_t Context = ((History & Mask) ^ Mask >> 1) * 0x9e3779b97f4a7c15;
      uint32_t &
          Total = Counts[asSize(Context >> Shift)],
         &Seen =
             Counts[asSize((Context ^ Context >> 31 ^ (Symbol + 1)) * 0xd1b54a32d192ed03 >> Shift)];
      Chance = (std::min(Seen, Total) * One + Doubt * Chance) / (Total + Doubt) + 1;
      ++Total;
      ++Seen;
    }
    History = History << 16 | Symbol;
    return log2Cost(One + 4) - log2Cost(Chance);
  }

private:
  const uint32_t Shift;
  std::vector<uint32_t> Counts;
  uint64_t History = 0;
};

} // namespace

Cost estimateLeaves(ArrayRef<std::string> Keys) {
  constexpr uint64_t MostSymbols = 120000, KeysInRun = 64;
  // Most comparisons need only the first bytes.
  std::vector<std::pair<uint64_t, StringRef>> Sorted;
  for (const StringRef Key : Keys) {
    uint64_t Start = 0;
    for (size_t At = 0; At < 8; ++At)
      Start = Start << 8 | (At < Key.size() ? Key.bytes_begin()[At] : 0);
    Sorted.emplace_back(Start, Key);
  }
  std::sort(Sorted.begin(), Sorted.end());
  std::vector<uint32_t> Shared(Keys.size() + 1);
  uint64_t Symbols = 0, Sampled = 0;
  for (size_t Index = 0; Index < Sorted.size(); ++Index) {
    Shared[Index] =
        Index ? static_cast<uint32_t>(commonPrefix(Sorted[Index - 1].second, Sorted[Index].second))
              : 0;
    Symbols += Sorted[Index].second.size() - Shared[Index] + 1;
  }
  SymbolModel Model(std::min(Symbols, MostSymbols));
  Cost Bits = 0;
  for (size_t Index = 0; Index < Sorted.size(); ++Index) {
    // The same share of the keys, however many symbols an operator leaves of them.
    if (Index / KeysInRun % (Keys.size() * 4 / MostSymbols + 1))
      continue;
    const StringRef Key = Sorted[Index].second;
    for (const uint8_t Byte : Key.drop_front(Shared[Index]).bytes())
      Bits += Model.add(Byte);
    Bits += Model.add(256 + size32(Key) - Shared[Index + 1]);
    Sampled += Key.size() - Shared[Index] + 1;
  }
  return Sampled ? Bits / static_cast<Cost>(Sampled) * static_cast<Cost>(Symbols) : 0;
}

} // namespace espalier
