#include "input/Inputs.h"

#include "input/Encodings.h"
#include "input/InputStream.h"
#include "input/Limits.h"
#include "support/Strings.h"

namespace espalier {

static Error tooLarge() {
  return failure("the input passes the limit of " + Twine(MostInputBytes >> 20) +
                 " MiB; split it up");
}

static Expected<std::string> readAtMost(StringRef Path, uint64_t Limit) {
  Expected<InputStream> File = InputStream::open(Path);
  if (!File)
    return File.takeError();
  if (File->size() > Limit)
    return tooLarge();
  Expected<std::string> Bytes = File->take(asSize(Limit + 1));
  if (Bytes && Bytes->size() > Limit)
    return tooLarge();
  return Bytes;
}

Expected<std::string> Inputs::read(StringRef Path) {
  Expected<std::string> Bytes =
      readAtMost(Path, MostInputBytes - std::min(BytesRead, MostInputBytes));
  if (!Bytes)
    return cannotRead(Path, toString(Bytes.takeError()));
  BytesRead += Bytes->size();
  if (Path != "-" && !llvm::is_contained(Paths, Path))
    Paths.push_back(Path.str());
  return Bytes;
}

std::optional<StringRef> Inputs::open(StringRef Path, StringRef Encoding, const char *NamedAt) {
  Expected<std::string> Bytes = read(Path);
  if (!Bytes) {
    Report.error(NamedAt, toString(Bytes.takeError()));
    return std::nullopt;
  }

  return adopt(Path, std::move(*Bytes), Encoding);
}

std::optional<StringRef> Inputs::adopt(StringRef Name, std::string Bytes, StringRef Encoding,
                                       bool HasEscapes) {
  const size_t Before = Bytes.size();
  const Decoded Result = decodeText(std::move(Bytes), Encoding, HasEscapes);
  const StringRef Text = Report.addFile(
      llvm::MemoryBuffer::getMemBufferCopy(Result.Text, Name == "-" ? "<stdin>" : Name));
  if (Text.size() > Before && (BytesRead += Text.size() - Before) > MostInputBytes)
    Report.fatal(Text.begin(), "as UTF-8, " + toString(tooLarge()));
  if (!Result.Found.empty() && Encoding.empty())
    infer("encoding " + Result.Found);
  else if (!Result.Found.empty() && !Encoding.contains_insensitive("utf") &&
           !Encoding.contains_insensitive("ucs"))
    Report.warning(Text.begin(), "this file is marked as " + Result.Found +
                                     ", and is read so and not as " + quoted(Encoding) +
                                     "; drop --input-encoding, or correct its charset");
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
