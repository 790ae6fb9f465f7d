// Any bytes, as a packed file or a dictionary, give a result or a refusal. Checksums are not held
// against them here, so that what lies behind those is reached.
#include "Fuzzers.h"

#include "stored/Container.h"
#include "stored/DictionaryFile.h"
#include "support/Parallel.h"

namespace espalier {

void fuzzStoredFiles(const uint8_t *Data, size_t Size, StringRef FuzzedFormats) {
  limitThreads(1);
  StringRef Bytes(reinterpret_cast<const char *>(Data), Size);
  if (FuzzedFormats == "dictionary") {
    Expected<std::vector<DataClass>> Classes = loadDictionary(Bytes);
    if (Classes)
      nearestClass(*Classes, Bytes).gainOn(Bytes);
    llvm::consumeError(Classes.takeError());
    return;
  }
  const auto Take = [&](size_t Count) -> Expected<std::string> {
    return std::exchange(Bytes, Bytes.substr(Count)).take_front(Count).str();
  };
  llvm::consumeError(unpack(Take, [](StringRef) { return Error::success(); }).takeError());
}

} // namespace espalier
