// From a named encoding to UTF-8: through iconv where there is one, and else for a few on our own.
#pragma once

#include "support/LLVM.h"

namespace espalier {

class Transcoder {
public:
  explicit Transcoder(StringRef From);

  bool isOpen() const { return static_cast<bool>(Convert); }
  /// Appends as much as is valid, and tells whether that was all.
  bool convert(StringRef Bytes, std::string &Out) const { return Convert(Bytes, Out); }

  /// For a message.
  static StringRef knownEncodings();

private:
  std::function<bool(StringRef, std::string &)> Convert;
};

} // namespace espalier
