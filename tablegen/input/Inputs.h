// The files of one run, and the text made from them.
#pragma once

#include "input/Diagnostics.h"

#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

namespace espalier {

/// Tables point into this, so it has to outlive them.
class Inputs {
public:
  explicit Inputs(raw_ostream &Messages) : Report(Messages) {}

  /// The text of a file, or of standard input for "-", without its byte order mark.
  std::optional<StringRef> open(StringRef Path);
  /// The same for bytes that are already in memory.
  std::optional<StringRef> adopt(StringRef Name, StringRef Bytes);

  StringRef save(StringRef Text) { return Saver.save(Text); }

  Diagnostics Report;
  /// Every file opened.
  std::vector<std::string> Paths;

private:
  llvm::BumpPtrAllocator Storage;
  llvm::StringSaver Saver{Storage};
  uint64_t BytesRead = 0;
};

} // namespace espalier
