// Every command is the same pipeline: read, compile, then use the result.
#include "driver/Commands.h"

#include "driver/Inspect.h"
#include "driver/Jobs.h"
#include "driver/OutputFiles.h"
#include "emit/Emit.h"
#include "plan/Sharing.h"
#include "report/Report.h"
#include "support/Parallel.h"

#include "llvm/Support/Path.h"

namespace espalier {
namespace {

std::vector<std::string> outputsOf(const Invocation &Call) {
  if (Call.Action != Command::Build)
    return {};
  std::vector<std::string> Paths = {Call.OutputStem + ".h", Call.OutputStem + ".cpp"};
  if (!Call.Depfile.empty())
    Paths.push_back(Call.Depfile);
  return Paths;
}

/// Tables with one goal may share, unless they are held to a method or a budget of their own.
Error shareAcrossTables(ArrayRef<TableSpec> Specs, std::vector<Compiled> &Tables,
                        Progress &Status) {
  for (const Goal Aim : {Goal::Size, Goal::Balanced, Goal::Speed}) {
    std::vector<Compiled *> Alike;
    for (size_t Index = 0; Index < Tables.size(); ++Index)
      if (const TableOptions &Own = Specs[Index].Options;
          Own.Aim == Aim && Own.Method.empty() && !Own.Budget)
        Alike.push_back(&Tables[Index]);
    if (Error Problem = Alike.size() > 1 ? shareDictionaries(Alike, Aim, Status) : Error::success())
      return Problem;
  }
  return Error::success();
}

Error build(const Invocation &Call, const Inputs &Files, ArrayRef<Compiled> Tables) {
  const std::vector<std::string> Paths = outputsOf(Call);
  std::vector<OutputFile> Outputs;
  Outputs.push_back({Paths[0], emitHeader(Tables)});
  Outputs.push_back({Paths[1], emitSource(Tables, llvm::sys::path::filename(Paths[0]))});
  if (!Call.Depfile.empty()) {
    Expected<std::string> Rule = emitDepfile({Paths[1], Paths[0]}, Files.Paths);
    if (!Rule)
      return Rule.takeError();
    Outputs.push_back({Call.Depfile, std::move(*Rule), true});
  }
  if (Error Problem = writeOutputs(Outputs))
    return Problem;
  if (Call.Json)
    printJsonReport(llvm::outs(), Tables);
  for (const Compiled &Own : Call.Quiet || Call.Json ? ArrayRef<Compiled>() : Tables)
    printSummary(llvm::outs(), Own);
  return Error::success();
}

} // namespace

ExitStatus runCommand(const Invocation &Call) {
  limitThreads(Call.Threads);
  Progress Status(!Call.Quiet && llvm::errs().is_displayed());
  Inputs Files(llvm::errs());
  Files.Report.WarningsAreErrors = Call.WarningsAreErrors;
  Files.Report.BeforeMessage = [&] { Status.hide(); };
  const auto Fail = [&](Error Problem, ExitStatus Result, const char *Where = nullptr) {
    Files.Report.error(Where, toString(std::move(Problem)));
    return Where ? InputAtFault : Result;
  };

  std::vector<TableSpec> Specs;
  if (const ExitStatus Result = collectTables(Call, Files, Specs); Result != Done)
    return Result;
  std::vector<std::optional<Table>> Sources;
  Status.begin("reading");
  for (TableSpec &Next : Specs)
    Sources.push_back(readTable(std::move(Next.Sources), Next.Options, Files));
  Status.end("reading");
  if (Files.Report.hasErrors())
    return InputAtFault;
  if (Error Problem = checkOutputs(outputsOf(Call), Files.Paths))
    return Fail(std::move(Problem), WrongUsage);

  std::vector<Compiled> Tables(Specs.size());
  for (size_t Index = 0; Index < Specs.size(); ++Index) {
    const TableOptions &Options = Specs[Index].Options;
    if (Error Problem = checkMethodName(Options.Method, Sources[Index]->Shape))
      return Fail(std::move(Problem), WrongUsage, Specs[Index].Where);
    const PlanOptions Planning{Options.Aim, Options.Method, Options.Budget,
                               Call.Action == Command::Analyze};
    if (Error Problem =
            compileTable(std::move(*Sources[Index]), Planning, Status).moveInto(Tables[Index]))
      return Fail(std::move(Problem), InputAtFault, Specs[Index].Where);
  }

  if (Error Problem = shareAcrossTables(Specs, Tables, Status))
    return Fail(std::move(Problem), InputAtFault);

  switch (Call.Action) {
  case Command::Build:
    if (Error Problem = build(Call, Files, Tables))
      return Fail(std::move(Problem), InputAtFault);
    break;
  case Command::Dump:
    for (size_t Index = 0; Index < Tables.size(); ++Index) {
      if (Tables.size() > 1)
        llvm::outs() << "# " << Tables[Index].Source.Shape.Name << '\n';
      dump(llvm::outs(), Tables[Index], Specs[Index].Options);
    }
    break;
  case Command::Query:
    return query(llvm::outs(), Tables[0], Specs[0].Options, Call.Keys, Files.Report);
  case Command::Analyze:
    (Call.Json ? printJsonReport : printTextReport)(llvm::outs(), Tables);
    break;
  }
  return Done;
}

} // namespace espalier
