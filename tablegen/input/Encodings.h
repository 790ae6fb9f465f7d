// From the bytes of a file to UTF-8.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct Decoded {
  /// Without a byte order mark. After a fault, as much as helps to show it.
  std::string Text;
  /// The encoding, if the bytes showed it.
  StringRef Found = {};
  /// Where in Text it went wrong, and what to tell the user.
  std::optional<std::pair<size_t, std::string>> Fault;
};

/// Encoding is a name that iconv knows, "bytes" to change nothing, or empty for UTF-8 unless the
/// bytes show that they are UTF-16 or UTF-32. In text that HasEscapes, the byte 0x5C is a backslash
/// even where the encoding has a currency sign for it.
Decoded decodeText(std::string Bytes, StringRef Encoding, bool HasEscapes = false);

Error checkEncodingName(StringRef Encoding);

} // namespace espalier
