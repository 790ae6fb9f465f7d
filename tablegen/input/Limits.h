// The most that one run may read. They keep every bit position in the formats within 32 bits.
#pragma once

#include <cstdint>

namespace espalier {

/// For the files together, and again for the text that is made from them.
constexpr uint64_t MostInputBytes = uint64_t{256} << 20;
constexpr uint64_t MostEntryBytes = uint64_t{16} << 20;
constexpr uint64_t MostEntries = 16'000'000;
constexpr uint64_t MostCells = 32'000'000;
constexpr uint64_t MostColumns = 1000;
constexpr uint64_t MostNesting = 100;

} // namespace espalier
