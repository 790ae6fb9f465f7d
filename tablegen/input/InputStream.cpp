#include "input/InputStream.h"

#include "support/Strings.h"

namespace espalier {

Expected<InputStream> InputStream::open(StringRef Path) {
  if (Path == "-")
    return InputStream(llvm::sys::fs::getStdinHandle(), /*IsOwned=*/false);
  Expected<llvm::sys::fs::file_t> File = llvm::sys::fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  return InputStream(*File, /*IsOwned=*/true);
}

InputStream::~InputStream() {
  if (IsOwned)
    static_cast<void>(llvm::sys::fs::closeFile(File));
}

uint64_t InputStream::size() const {
  llvm::sys::fs::file_status Status;
  return llvm::sys::fs::status(File, Status) ? 0 : Status.getSize();
}

Expected<std::string> InputStream::take(size_t Count) {
  std::string Bytes;
  std::vector<char> Step(std::min<size_t>(Count, 1 << 16));
  if (Count > Step.size())
    Bytes.reserve(asSize(std::min<uint64_t>(Count, size())));
  while (Bytes.size() < Count) {
    Expected<size_t> Got = llvm::sys::fs::readNativeFile(
        File, {Step.data(), std::min(Step.size(), Count - Bytes.size())});
    if (!Got)
      return Got.takeError();
    if (!*Got)
      break;
    Bytes.append(Step.data(), *Got);
  }
  return Bytes;
}

Error cannotRead(StringRef Path, const Twine &Reason) {
  return failure("cannot read '" + escaped(Path) + "': " + Reason);
}

} // namespace espalier
