// Which reader a file gets.
#pragma once

#include "input/Sheet.h"

namespace espalier {

struct Format {
  StringRef Name, Extensions;
  Sheet (*Read)(StringRef Text, const ReadOptions &Options, Inputs &Files);
  /// Of the options that only some formats have, this one's.
  StringRef Options;

  bool takes(StringRef Option) const;
};

ArrayRef<Format> formats();

/// By --pattern or --format, else by Path's extension. Null if neither tells.
const Format *namedFormat(StringRef Path, const ReadOptions &Options);
/// By the other options, and by Text.
const Format &guessFormat(StringRef Text, const ReadOptions &Options);

} // namespace espalier
