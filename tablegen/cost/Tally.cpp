#include "cost/Tally.h"

#include "llvm/ADT/StringMap.h"

#include <array>

namespace espalier {

void Tally::operator+=(const Tally &Other) {
  for (const auto &[Piece, Copies] : Other.Counts)
    Counts[Piece] = startsWith(Piece, "library.") ? 1 : Counts[Piece] + Copies;
}

uint64_t Tally::bytes(OptimizeFor Goal, Processor Target) const {
  static const llvm::StringMap<std::array<uint32_t, 4>> Sizes = {
#include "cost/CodeSizes.inc"
  };
  const size_t Build =
      Target == Processor::X8664 ? Goal == OptimizeFor::Size : static_cast<size_t>(Target) + 1;
  uint64_t Bytes = 0;
  for (const auto &[Piece, Copies] : Counts) {
    const auto Found = Sizes.find(Piece);
    if (Found == Sizes.end())
      llvm::report_fatal_error("cost/CodeSizes.inc has no row for " + Twine(Piece));
    Bytes += Copies * Found->second[Build];
  }
  return Bytes;
}

} // namespace espalier
