#include "driver/Packing.h"

#include "driver/OutputFiles.h"
#include "input/Diagnostics.h"
#include "input/InputStream.h"
#include "stored/BackEnds.h"
#include "stored/Container.h"
#include "support/Strings.h"

namespace espalier {

static PackOptions packOptionsOf(const Invocation &Call) {
  const TableOptions Given = Call.flagsAlone();
  PackOptions Options;
  Options.Method = Given.Method.empty() ? defaultBackEnd().str() : Given.Method;
  Options.BlockSize = Given.Schema.BlockSize.value_or(Options.BlockSize);
  Options.RecordLength = Given.RecordLength;
  Options.Reorder = Given.Schema.Reorder;
  return Options;
}

ExitStatus runPacking(const Invocation &Call) {
  Diagnostics Report(llvm::errs());
  const auto Fail = [&](Error Problem, ExitStatus Status) {
    Report.error(nullptr, toString(std::move(Problem)));
    return Status;
  };
  const std::string &Path = Call.Inputs[0];
  const PackOptions Options = packOptionsOf(Call);
  if (Error Problem = backEndNamed(Options.Method).takeError())
    return Fail(std::move(Problem), WrongUsage);
  const Product Made = Call.Action == Command::Pack ? Product::PackedFile : Product::UnpackedFile;
  if (Error Problem = checkStream({Call.Output, Made}, Path))
    return Fail(std::move(Problem), WrongUsage);
  Expected<InputStream> In = InputStream::open(Path);
  if (!In)
    return Fail(cannotRead(Path, toString(In.takeError())), InputAtFault);

  PackTotals Totals;
  Error Problem = writeStream(
      Call.Output,
      [&](ByteSink Out) -> Error {
        const auto Take = [&](size_t Count) { return In->take(Count); };
        if (Error Fault =
                (Call.Action == Command::Pack ? pack(Take, Out, Options) : unpack(Take, Out))
                    .moveInto(Totals))
          return failure("'" + escaped(Path) + "': " + toString(std::move(Fault)));
        return Error::success();
      },
      Path);
  if (Problem)
    return Fail(std::move(Problem), InputAtFault);
  if (Call.Action == Command::Pack && !Call.Quiet && Call.Output != "-")
    llvm::outs() << grouped(Totals.PlainBytes) << " bytes -> " << grouped(Totals.PackedBytes)
                 << " with " << Options.Method << "; " << counted(Totals.Blocks, "block", "blocks")
                 << ", " << grouped(Totals.ReorderedBlocks) << " reordered\n";
  return Done;
}

} // namespace espalier
