#include "support/Cost.h"

#include "support/LLVM.h"

#include <array>
#include <cstddef>

namespace espalier {
namespace {

constexpr unsigned StepBits = 10, Precision = 30;

/// log2(1 + I / 2^StepBits), a bit at a time by repeated squaring.
constexpr auto Fractions = [] {
  std::array<uint64_t, (1 << StepBits) + 1> Table{};
  for (size_t I = 0; I + 1 < Table.size(); ++I) {
    uint64_t Value = ((1 << StepBits) + I) << (31 - StepBits);
    for (unsigned Digit = 0; Digit < Precision; ++Digit) {
      Value = Value * Value >> 31;
      Table[I] = Table[I] * 2 + (Value >> 32);
      Value >>= Value >> 32;
    }
  }
  Table.back() = uint64_t{1} << Precision;
  return Table;
}();

constexpr uint64_t preciseLog2(uint64_t Value) {
  if (Value <= 1)
    return 0;
  const int Whole = 63 - std::countl_zero(Value);
  const uint64_t Mantissa = Value << (64 - Whole);
  const size_t Step = asSize(Mantissa >> (64 - StepBits));
  const uint64_t Rest = Mantissa << StepBits >> 32;
  return (static_cast<uint64_t>(Whole) << Precision) + Fractions[Step] +
         ((Fractions[Step + 1] - Fractions[Step]) * Rest >> 32);
}

constexpr Cost preciseCountCost(uint64_t Count) {
  constexpr unsigned Shift = Precision - 16;
  const uint64_t Log = preciseLog2(Count);
  return static_cast<Cost>(Count * (Log >> Shift) + (Count * (Log % (1 << Shift)) >> Shift));
}

const auto CountCosts = [] {
  std::array<Cost, detail::CachedCounts> Table{};
  for (size_t I = 0; I < Table.size(); ++I)
    Table[I] = preciseCountCost(I);
  return Table;
}();

} // namespace

const Cost *const detail::SmallCountCosts = CountCosts.data();

Cost detail::computeCountCost(uint64_t Count) { return preciseCountCost(Count); }

Cost log2Cost(uint64_t Value) { return static_cast<Cost>(preciseLog2(Value) >> (Precision - 16)); }

uint64_t squareRoot(uint64_t Value) {
  uint64_t Root = 0;
  for (uint64_t Step = uint64_t{1} << 31; Step; Step /= 2)
    if ((Root + Step) * (Root + Step) <= Value)
      Root += Step;
  return Root;
}

} // namespace espalier
