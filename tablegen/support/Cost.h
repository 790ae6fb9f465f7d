// Code lengths in fixed point. Floating point could make two hosts choose differently.
#pragma once

#include "llvm/Support/MathExtras.h"

#include <bit>
#include <cstdint>

namespace espalier {

/// A number of bits, with 16 of its own after the point.
using Cost = int64_t;
constexpr Cost Bit = 1 << 16;

/// log2(Value), or 0 for 0.
Cost log2Cost(uint64_t Value);

namespace detail {
constexpr uint64_t CachedCounts = 1 << 14;
extern const Cost *const SmallCountCosts;
Cost computeCountCost(uint64_t Count);
} // namespace detail

/// Count * log2(Count), the term of which entropies are sums.
inline Cost countCost(uint64_t Count) {
  return Count < detail::CachedCounts ? detail::SmallCountCosts[Count]
                                      : detail::computeCountCost(Count);
}

/// The bits in a field that holds 0 to Greatest.
inline uint32_t widthFor(uint64_t Greatest) { return Greatest ? llvm::Log2_64(Greatest) + 1 : 0; }

uint64_t squareRoot(uint64_t Value);

} // namespace espalier
