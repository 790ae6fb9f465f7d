#include "input/Inputs.h"

#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

namespace espalier {

/// Reads in steps, because a pipe or a device does not tell its size and may never end.
static Expected<std::string> readAtMost(StringRef Path, uint64_t Limit) {
  namespace fs = llvm::sys::fs;
  Expected<fs::file_t> File = Path == "-" ? fs::getStdinHandle() : fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  const auto Close = llvm::make_scope_exit([&] {
    if (Path != "-")
      fs::closeFile(*File);
  });
  const auto TooLarge = [] {
    return failure("the input passes the limit of " + Twine(MostInputBytes >> 20) +
                   " MiB; split it into several tables");
  };
  fs::file_status Status;
  const uint64_t Known = fs::status(*File, Status) ? 0 : Status.getSize();
  if (Known > Limit)
    return TooLarge();
  std::string Bytes;
  Bytes.reserve(Known);
  std::vector<char> Step(1 << 16);
  for (;;) {
    Expected<size_t> Count = fs::readNativeFile(*File, Step);
    if (!Count)
      return Count.takeError();
    if (!*Count)
      return Bytes;
    if (Bytes.size() + *Count > Limit)
      return TooLarge();
    Bytes.append(Step.data(), *Count);
  }
}

std::optional<StringRef> Inputs::open(StringRef Path) {
  Expected<std::string> Bytes = readAtMost(Path, MostInputBytes - BytesRead);
  if (!Bytes) {
    Report.error(nullptr, "cannot read '" + escaped(Path) + "': " + toString(Bytes.takeError()));
    return std::nullopt;
  }
  BytesRead += Bytes->size();
  if (Path != "-" && !llvm::is_contained(Paths, Path))
    Paths.push_back(Path.str());
  return adopt(Path == "-" ? "<stdin>" : Path, *Bytes);
}

std::optional<StringRef> Inputs::adopt(StringRef Name, StringRef Bytes) {
  std::string Converted;
  if (llvm::hasUTF16ByteOrderMark({Bytes.data(), Bytes.size()})) {
    if (!llvm::convertUTF16ToUTF8String(ArrayRef<char>(Bytes.data(), Bytes.size()), Converted)) {
      Report.error(nullptr, "'" + escaped(Name) + "' is not valid UTF-16; save it as UTF-8");
      return std::nullopt;
    }
    Bytes = Converted;
  }
  Bytes.consume_front("\xEF\xBB\xBF");
  return Report.addFile(llvm::MemoryBuffer::getMemBufferCopy(Bytes, Name));
}

} // namespace espalier
