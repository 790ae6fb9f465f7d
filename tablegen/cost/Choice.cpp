#include "cost/Choice.h"

#include "support/Cost.h"

namespace espalier {

size_t choose(ArrayRef<Costs> Options, Goal Aim, Target For) {
  uint64_t Fastest = UINT64_MAX, Smallest = UINT64_MAX, LeastStack = UINT64_MAX;
  for (const Costs &Next : Options) {
    Fastest = std::min(Fastest, Next.Time);
    Smallest = std::min(Smallest, Next.Bytes);
    LeastStack = std::min(LeastStack, Next.StackBytes);
  }
  // Where every option needs much stack, a little more of it decides nothing.
  const uint64_t MostStack = std::max(roomyStack(For), LeastStack + 512);
  const auto Score = [&](const Costs &Own) {
    const bool Slow = Aim == Goal::Speed && Own.Time > 3 * Fastest;
    const bool Large = Aim == Goal::Size && 100 * Own.Bytes > 105 * Smallest;
    // Outside `balanced`, twice the time has to save 1.5% of the bytes.
    const Cost Weighed =
        (Aim == Goal::Balanced ? 5 : 46) * log2Cost(Own.Bytes) + log2Cost(Own.Time);
    return std::tuple(Own.StackBytes > MostStack, Slow || Large, Weighed);
  };
  const auto *Best =
      std::min_element(Options.begin(), Options.end(),
                       [&](const Costs &A, const Costs &B) { return Score(A) < Score(B); });
  return static_cast<size_t>(Best - Options.begin());
}

StringRef reasonFor(Goal Aim) {
  static constexpr StringRef Reasons[] = {
      "the smallest, or nearly as small and much faster", "the best trade of bytes for time",
      "the smallest of those within three times the fastest's time"};
  return Reasons[static_cast<size_t>(Aim)];
}

} // namespace espalier
