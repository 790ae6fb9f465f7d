#include "input/Inputs.h"

#include "input/Encodings.h"
#include "input/Limits.h"
#include "support/Strings.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"

namespace espalier {

static Error tooLarge() {
  return failure("the input passes the limit of " + Twine(MostInputBytes >> 20) +
                 " MiB; split it up");
}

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
  fs::file_status Status;
  const uint64_t Known = fs::status(*File, Status) ? 0 : Status.getSize();
  if (Known > Limit)
    return tooLarge();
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
      return tooLarge();
    Bytes.append(Step.data(), *Count);
  }
}

std::optional<StringRef> Inputs::open(StringRef Path, StringRef Encoding, const char *NamedAt) {
  return open(
      Path, [&](StringRef) { return Encoding.str(); }, NamedAt);
}

std::optional<StringRef>
Inputs::open(StringRef Path, function_ref<std::string(StringRef)> EncodingOf, const char *NamedAt) {
  Expected<std::string> Bytes =
      readAtMost(Path, MostInputBytes - std::min(BytesRead, MostInputBytes));
  if (!Bytes) {
    Report.error(NamedAt, "cannot read '" + escaped(Path) + "': " + toString(Bytes.takeError()));
    return std::nullopt;
  }
  BytesRead += Bytes->size();
  if (Path != "-" && !llvm::is_contained(Paths, Path))
    Paths.push_back(Path.str());
  const std::string Encoding = EncodingOf(*Bytes);
  return adopt(Path == "-" ? "<stdin>" : Path, std::move(*Bytes), Encoding);
}

std::optional<StringRef> Inputs::adopt(StringRef Name, std::string Bytes, StringRef Encoding) {
  const size_t Before = Bytes.size();
  const Decoded Result = decodeText(std::move(Bytes), Encoding);
  const StringRef Text = Report.addFile(llvm::MemoryBuffer::getMemBufferCopy(Result.Text, Name));
  if (Text.size() > Before && (BytesRead += Text.size() - Before) > MostInputBytes)
    Report.fatal(Text.begin(), "as UTF-8, " + toString(tooLarge()));
  if (Result.Fault)
    Report.error(Text.begin() + Result.Fault->first, Result.Fault->second);
  return Result.Fault || BytesRead > MostInputBytes ? std::nullopt : std::optional(Text);
}

StringRef Inputs::save(StringRef Text, const char *Where) {
  if ((BytesSaved += Text.size()) <= MostInputBytes)
    return Text.copy(Storage);
  Report.fatal(Where, "spelt out, " + toString(tooLarge()));
  return "";
}

} // namespace espalier
