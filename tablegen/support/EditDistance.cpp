#include "support/EditDistance.h"

#include "llvm/Support/ConvertUTF.h"

#include <numeric>

namespace espalier {

static std::vector<StringRef> unitsOf(StringRef Text, bool AreCharacters) {
  const auto Continues = [](char Byte) { return (Byte & 0xC0) == 0x80; };
  std::vector<StringRef> Units;
  for (; !Text.empty(); Text = Text.drop_front(Units.back().size())) {
    const size_t Length =
        AreCharacters ? std::min(llvm::getNumBytesForUTF8(Text.bytes_begin()[0]), 4U) : 1;
    const bool IsWhole = Length <= Text.size() && llvm::all_of(Text.slice(1, Length), Continues);
    Units.push_back(Text.take_front(IsWhole ? Length : 1));
  }
  return Units;
}

unsigned editDistance(StringRef From, StringRef To, Edits Counted) {
  const std::vector<StringRef> Old = unitsOf(From, Counted.Characters),
                               New = unitsOf(To, Counted.Characters);
  // The distances to each start of New, from three starts of Old.
  std::vector<unsigned> Earlier(New.size() + 1), Previous = Earlier, Current = Earlier;
  std::iota(Current.begin(), Current.end(), 0);
  for (size_t Row = 0; Row < Old.size(); ++Row) {
    std::swap(Earlier, Previous);
    std::swap(Previous, Current);
    Current[0] = Previous[0] + 1;
    for (size_t At = 0; At < New.size(); ++At) {
      Current[At + 1] =
          std::min({Previous[At] + (Old[Row] != New[At]), Previous[At + 1] + 1, Current[At] + 1});
      if (Counted.Swaps && Row && At && Old[Row] == New[At - 1] && Old[Row - 1] == New[At])
        Current[At + 1] = std::min(Current[At + 1], Earlier[At - 1] + 1);
    }
  }
  return Current.back();
}

} // namespace espalier
