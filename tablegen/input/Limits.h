// The most that one run may read. They keep every bit position in the formats within 32 bits.
#pragma once

#include <cstdint>

namespace espalier {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
// A fuzzer's short inputs should reach the limits too, and quickly.
constexpr uint64_t LimitDivisor = 4096;
#else
constexpr uint64_t LimitDivisor = 1;
#endif

/// For the files together, and again for the text that is made from them.
constexpr uint64_t MostInputBytes = (uint64_t{256} << 20) / LimitDivisor;
constexpr uint64_t MostEntryBytes = (uint64_t{16} << 20) / LimitDivisor;
constexpr uint64_t MostEntries = 16'000'000 / LimitDivisor;
constexpr uint64_t MostCells = 32'000'000 / LimitDivisor;
constexpr uint64_t MostColumns = 1000;
constexpr uint64_t MostNesting = 100;
/// Whether a pattern matches shows in linear time, but finding its groups can take the square. For
/// a pattern with four times the usual steps, a line may be half as long.
constexpr uint64_t MostMatchedBytes = 2048, UsualPatternSteps = 100;
constexpr uint64_t MostPatternSteps = 1000;

} // namespace espalier
