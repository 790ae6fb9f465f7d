#include "cost/Choice.h"

#include "support/Cost.h"

namespace espalier {

uint64_t missTime(uint64_t Bytes, Processor Target) {
  if (Target != Processor::X8664)
    return 0;
  // The size of each cache, and what passing it adds. Processors overlap misses, so this is less
  // than their latency.
  static constexpr std::pair<uint64_t, uint64_t> Caches[] = {
      {32 << 10, 2}, {1 << 20, 6}, {16 << 20, 30}};
  uint64_t Time = 0;
  for (const auto &[Size, Penalty] : Caches)
    Time += Bytes > Size ? Penalty * (Bytes - Size) : 0;
  return Bytes ? (Time + Bytes / 2) / Bytes : 0;
}

/// In bytes of flash, of which a microcontroller has about four for each byte of RAM. The bound on
/// the stack is loose, so its first KiB is free.
static uint64_t stackPrice(uint64_t StackBytes, Processor Target) {
  return Target == Processor::X8664 || StackBytes < 1024 ? 0 : 4 * (StackBytes - 1024);
}

/// Each doubling of the time costs the same, until it passes what the goal puts up with.
static Cost timePrice(uint64_t Time, uint64_t Fastest, OptimizeFor Goal) {
  const auto Past = [&](uint64_t Bearable) {
    return std::max<Cost>(log2Cost(Time) - log2Cost(Bearable), 0);
  };
  // Four times the fastest's time has to save nine tenths of the bytes.
  if (Goal == OptimizeFor::Speed)
    return log2Cost(Time) + 11 * Past(3 * Fastest);
  // Past a microsecond, twice the time has to save three times as much.
  if (Goal == OptimizeFor::Size)
    return log2Cost(Time) + 2 * Past(1000);
  return log2Cost(Time);
}

size_t choose(ArrayRef<Costs> Options, OptimizeFor Goal, Processor Target) {
  assert(!Options.empty());
  uint64_t Fastest = UINT64_MAX, LeastStack = UINT64_MAX;
  for (const Costs &Option : Options) {
    Fastest = std::min(Fastest, Option.Time);
    LeastStack = std::min(LeastStack, Option.StackBytes);
  }
  // Where every option needs much stack, a little more of it decides nothing.
  const uint64_t MostStack = std::max(roomyStack(Target), LeastStack + 512);
  const auto Score = [&](const Costs &Option) {
    // For `size`, twice the time has to save 1.5% of the bytes.
    const Cost HalvesPerByte = Goal == OptimizeFor::Size       ? 92
                               : Goal == OptimizeFor::Balanced ? 10
                                                               : 3;
    // For `speed`, a few hundred bytes decide nothing.
    const uint64_t Bytes = Option.Bytes + stackPrice(Option.StackBytes, Target) +
                           (Goal == OptimizeFor::Speed && Target == Processor::X8664 ? 2048 : 0);
    return std::tuple(Option.StackBytes > MostStack,
                      HalvesPerByte * log2Cost(Bytes) / 2 + timePrice(Option.Time, Fastest, Goal));
  };
  const auto *Best =
      std::min_element(Options.begin(), Options.end(),
                       [&](const Costs &A, const Costs &B) { return Score(A) < Score(B); });
  return static_cast<size_t>(Best - Options.begin());
}

StringRef reasonFor(OptimizeFor Goal) {
  static constexpr StringRef Reasons[] = {"the smallest, or nearly as small and much faster",
                                          "the best trade of bytes for time",
                                          "the fastest, or not much slower and much smaller"};
  return Reasons[static_cast<size_t>(Goal)];
}

} // namespace espalier
