// Any bytes, as input for gperf, give code or a message.
#include "Fuzzers.h"

#include "gperf/GperfWriter.h"
#include "input/Inputs.h"

namespace espalier {

void fuzzGperf(const uint8_t *Data, size_t Size, StringRef) {
  Inputs Files(llvm::nulls());
  const std::optional<StringRef> Text = Files.adopt("input", {Data, Data + Size}, "bytes");
  GperfSettings Settings;
  Settings.Input = "input";
  const GperfFile File = readGperfFile(Text.value_or(""), Settings, Files.Report);
  if (!Files.Report.hasErrors() && writeGperfCode(File, Settings, Files.Report).empty() &&
      !Files.Report.hasErrors())
    llvm::report_fatal_error("no code and no message");
}

} // namespace espalier
