#include "driver/Gperf.h"

#include "driver/OutputFiles.h"
#include "gperf/GperfWriter.h"
#include "input/Inputs.h"
#include "support/Strings.h"

namespace espalier {

ExitStatus runGperf(ArrayRef<const char *> Arguments) {
  Inputs Files(llvm::errs());
  Diagnostics &Report = Files.Report;
  const auto Fail = [&](Error Problem, ExitStatus Status) {
    Report.error(nullptr, toString(std::move(Problem)));
    return Status;
  };
  GperfSettings Settings;
  if (Error Problem = Settings.applyFlags(Arguments))
    return Fail(failure(toString(std::move(Problem)) + "; see `espalier gperf --help`"),
                WrongUsage);
  if (Settings.WantsHelp)
    printGperfHelp(llvm::outs());
  else if (Settings.WantsVersion) // Build systems take the last word, of the first line or of all.
    llvm::outs() << "GNU gperf 3.1\nThis is espalier " ESPALIER_VERSION
                    ", standing in for GNU gperf 3.1\n";
  if (Settings.WantsHelp || Settings.WantsVersion)
    return Done;

  std::optional<StringRef> Text = Files.open(Settings.Input, "bytes");
  if (!Text)
    return InputAtFault;
  if (Error Problem = checkStream({Settings.Output, Product::GperfCode}, Files.Paths))
    return Fail(std::move(Problem), WrongUsage);
  Text->consume_front("\xEF\xBB\xBF");
  if (startsWith(*Text, "\xFF\xFE") || startsWith(*Text, "\xFE\xFF"))
    Report.fatal(Text->begin(),
                 "this file is UTF-16, and keywords are read as bytes; save it as UTF-8");
  const GperfFile File = readGperfFile(*Text, Settings, Report);
  if (Settings.WantsDebug)
    Report.warning(nullptr, "--debug is ignored, as it reports on gperf's own search; drop it");
  if (!llvm::is_contained(ArrayRef<StringRef>{"ANSI-C", "C", "KR-C", "C++"}, Settings.Language))
    Report.warning(nullptr, "unknown language " +
                                quoted(std::exchange(Settings.Language, "ANSI-C")) +
                                ", so the output is ANSI C; choose ANSI-C, C or C++");
  if (Settings.Language == "KR-C")
    Report.warning(nullptr,
                   "K&R C is not supported, so the output is ANSI C; ask for that language");
  const std::string Code = Report.hasErrors() ? "" : writeGperfCode(File, Settings, Report);
  if (Report.hasErrors())
    return InputAtFault;
  if (Error Problem = writeStream(Settings.Output,
                                  [&](function_ref<Error(StringRef)> Out) { return Out(Code); }))
    return Fail(std::move(Problem), InputAtFault);
  return Done;
}

} // namespace espalier
