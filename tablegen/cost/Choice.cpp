#include "cost/Choice.h"

#include "support/Cost.h"

namespace espalier {

size_t choose(ArrayRef<Costs> Options, OptimizeFor Goal, Processor Target) {
  uint64_t Fastest = UINT64_MAX, Smallest = UINT64_MAX, LeastStack = UINT64_MAX;
  for (const Costs &Next : Options) {
    Fastest = std::min(Fastest, Next.Time);
    Smallest = std::min(Smallest, Next.Bytes);
    LeastStack = std::min(LeastStack, Next.StackBytes);
  }
  // Where every option needs much stack, a little more of it decides nothing.
  const uint64_t MostStack = std::max(roomyStack(Target), LeastStack + 512);
  const auto Score = [&](const Costs &Option) {
    const bool Slow = Goal == OptimizeFor::Speed && Option.Time > 3 * Fastest;
    const bool Large = Goal == OptimizeFor::Size && 100 * Option.Bytes > 105 * Smallest;
    // Outside `balanced`, twice the time has to save 1.5% of the bytes.
    const Cost Weighed =
        (Goal == OptimizeFor::Balanced ? 5 : 46) * log2Cost(Option.Bytes) + log2Cost(Option.Time);
    return std::tuple(Option.StackBytes > MostStack, Slow || Large, Weighed);
  };
  const auto *Best =
      std::min_element(Options.begin(), Options.end(),
                       [&](const Costs &A, const Costs &B) { return Score(A) < Score(B); });
  return static_cast<size_t>(Best - Options.begin());
}

StringRef reasonFor(OptimizeFor Goal) {
  static constexpr StringRef Reasons[] = {
      "the smallest, or nearly as small and much faster", "the best trade of bytes for time",
      "the smallest of those within three times the fastest's time"};
  return Reasons[static_cast<size_t>(Goal)];
}

} // namespace espalier
