#pragma once

#include "support/LLVM.h"

#include "llvm/Support/FileSystem.h"

namespace espalier {

/// A file or, for "-", standard input. It is read in steps, because a pipe or a device does not
/// tell its size and may never end.
class InputStream {
public:
  static Expected<InputStream> open(StringRef Path);
  InputStream(InputStream &&Other) noexcept
      : File(Other.File), IsOwned(std::exchange(Other.IsOwned, false)) {}
  ~InputStream();

  /// The next Count bytes, and fewer only at the end.
  Expected<std::string> take(size_t Count);
  /// 0 if it is not known.
  uint64_t size() const;

private:
  InputStream(llvm::sys::fs::file_t File, bool IsOwned) : File(File), IsOwned(IsOwned) {}

  llvm::sys::fs::file_t File;
  bool IsOwned;
};

Error cannotRead(StringRef Path, const Twine &Reason);

} // namespace espalier
