// The most that one table may hold. They keep every bit position in the formats within 32 bits.
#pragma once

#include <cstdint>

namespace espalier {

constexpr uint64_t MostInputBytes = uint64_t{256} << 20;
constexpr uint64_t MostEntryBytes = uint64_t{16} << 20;
constexpr uint64_t MostEntries = 16'000'000;

} // namespace espalier
