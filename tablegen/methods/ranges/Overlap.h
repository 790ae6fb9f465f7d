#pragma once

#include "support/LLVM.h"

namespace espalier {

struct OverlappedBlocks {
  std::vector<uint32_t> Entries;
  /// For each block, where it starts in Entries.
  std::vector<uint32_t> Starts;
};

/// Lays out distinct blocks of Length entries, each at a multiple of Step, in as few entries as a
/// greedy choice of the longest overlaps gives (Tarhio and Ukkonen, 1988).
OverlappedBlocks overlapBlocks(ArrayRef<uint32_t> Blocks, size_t Length, size_t Step);

} // namespace espalier
