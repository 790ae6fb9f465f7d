// The state of a re2c lexer; Scanner.re binds it, under the name `In`.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct Scanner {
  explicit Scanner(StringRef Text)
      : Start(Text.begin()), Cursor(Text.begin()), Marker(Text.begin()), Limit(Text.end()) {}

  void start() { Start = Cursor; }
  StringRef token() const { return {Start, static_cast<size_t>(Cursor - Start)}; }
  StringRef rest() const { return {Cursor, static_cast<size_t>(Limit - Cursor)}; }
  /// Any slice of a file can be scanned, so the end is not marked in memory.
  unsigned char peek() const { return Cursor < Limit ? static_cast<unsigned char>(*Cursor) : 0; }

  const char *Start, *Cursor, *Marker, *Limit;
};

} // namespace espalier
