// Any header gives the enum `E`, or a message. Includes are not followed.
#include "Fuzzers.h"

#include "input/enums/EnumReader.h"

namespace espalier {

void fuzzEnums(const uint8_t *Data, size_t Size, StringRef) {
  Inputs Files(llvm::nulls());
  const StringRef Text =
      *Files.adopt("input", {reinterpret_cast<const char *>(Data), Size}, "bytes");
  if (!readEnum("input", Text, "E", {}, std::nullopt, Files) && !Files.Report.hasErrors())
    llvm::report_fatal_error("no enum and no message");
}

} // namespace espalier
