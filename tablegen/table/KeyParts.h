// Keys of several columns, through the runtime's key_parts.h.
#pragma once

#include "table/KeyNames.h"
#include "table/Types.h"

#include <memory>

namespace espalier {

struct KeyPart {
  std::string Name;
  Type Declared = Type::Text;
  /// The least integer, as 64 bits of two's complement; and the longest text.
  uint64_t Least = 0, Longest = 0;
  /// Of an integer less the least, or of a length. The last text needs none.
  uint32_t Bits = 0;
  /// Where the input names it.
  const char *Where = nullptr;
  std::shared_ptr<const KeyNames> Names = {};
};

/// Of the number that the parts make; nothing if they make text.
std::optional<uint32_t> joinedBits(ArrayRef<KeyPart> Parts);
/// The most that the text can have.
size_t joinedLength(ArrayRef<KeyPart> Parts);

/// Keys and their parts are text, or ordinals as bytes.
std::string joinKey(ArrayRef<KeyPart> Parts, ArrayRef<std::string> Values);
std::vector<std::string> splitKey(ArrayRef<KeyPart> Parts, StringRef Key);

} // namespace espalier
