// The file that `espalier pack` writes, a block at a time.
//
//   file   = "\x89ESPPACK" version:16 name_length:8 method check block* size=0:32 check
//   block  = size:32 packed_size:32 packed content_crc32:32 check      packed as in library_block.h
//   check  = the CRC-32 of all that came before it but the checks, so no block can move or go
#pragma once

#include "table/Schema.h"

namespace espalier {

constexpr StringRef ContainerMagic = "\211ESPPACK";

struct PackOptions {
  std::string Method;
  uint32_t BlockSize = 1 << 20;
  std::optional<uint32_t> RecordLength;
  Reordering Reorder = Reordering::WhereItWins;
};

struct PackTotals {
  uint64_t PlainBytes = 0, PackedBytes = 0, Blocks = 0, ReorderedBlocks = 0;
};

/// Gives the next Count bytes, and fewer only at the end.
using ByteSource = function_ref<Expected<std::string>(size_t Count)>;
using ByteSink = function_ref<Error(StringRef)>;

Expected<PackTotals> pack(ByteSource In, ByteSink Out, const PackOptions &Options);

/// Out gets only blocks that have passed their checks.
Expected<PackTotals> unpack(ByteSource In, ByteSink Out);

} // namespace espalier
