// Blocks in the form of the runtime's library_block.h, which packed files have too.
#pragma once

#include "table/Schema.h"

namespace espalier {

/// The whole segments of Block, from the first on, each followed by the one nearest in its
/// histogram (Ben Khalifa and Terki, 2022, chapter 3).
std::vector<uint32_t> chainSegments(StringRef Block);

/// The smallest of the forms that Rule allows. Block is not empty.
std::string encodeBlock(StringRef Block, Reordering Rule,
                        function_ref<std::string(StringRef)> Compress);

} // namespace espalier
