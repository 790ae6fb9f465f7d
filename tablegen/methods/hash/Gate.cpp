#include "methods/hash/Gate.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>

namespace espalier {

std::vector<uint32_t> gateOf(ArrayRef<StringRef> Keys, bool IgnoresCase) {
  constexpr uint32_t UsualLengths = 0x1FFFE;
  std::vector<uint32_t> Lengths(64);
  for (const StringRef Key : Keys) {
    if (Key.empty())
      return {};
    for (const char First : {IgnoresCase ? llvm::toLower(Key[0]) : Key[0],
                             IgnoresCase ? llvm::toUpper(Key[0]) : Key[0]})
      Lengths[First & 63] |= 1U << Key.size() % 32;
  }
  int Admitted = 0;
  for (size_t Letter = 0; Letter < 26; ++Letter)
    Admitted += std::popcount(Lengths['a' % 64 + Letter] & UsualLengths) +
                std::popcount(Lengths['A' % 64 + Letter] & UsualLengths);
  return 3 * Admitted <= 2 * 52 * std::popcount(UsualLengths) ? Lengths : std::vector<uint32_t>();
}

} // namespace espalier
