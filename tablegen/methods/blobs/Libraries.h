// The system libraries that can compress blocks. Each is optional.
#pragma once

#include "support/LLVM.h"

#include <espalier/library_block.h>

namespace espalier {

struct Library {
  StringRef Name, LinkName;
  /// Modelled nanoseconds to expand one byte.
  uint32_t Time = 1;
  /// What its decoder may allocate for a block of this size, with room for other releases.
  size_t (*StateBytes)(size_t BlockSize) = nullptr;
  /// Null if this build lacks the library. Expand is the runtime's.
  std::string (*Compress)(StringRef Block) = nullptr;
  bool (*Expand)(const v1::byte *, size_t, v1::byte *, size_t, v1::arena) = nullptr;

  Error checkPresent() const;
};

ArrayRef<Library> libraries();

} // namespace espalier
