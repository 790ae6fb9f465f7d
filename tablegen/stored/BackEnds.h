// What compresses the blocks of a packed file. Unlike a blob's, each block carries its own tables.
#pragma once

#include "support/LLVM.h"

#include <functional>

namespace espalier {

struct BackEnd {
  std::function<std::string(StringRef Block)> Compress;
  /// Gives exactly Size bytes, or throws Damaged.
  std::function<std::string(StringRef Payload, size_t Size)> Expand;
};

/// The best all-rounder that this build has.
StringRef defaultBackEnd();

/// A record code cuts each block into records of RecordLength, or else takes it as one.
Expected<BackEnd> backEndNamed(StringRef Name, std::optional<uint32_t> RecordLength = {});

} // namespace espalier
