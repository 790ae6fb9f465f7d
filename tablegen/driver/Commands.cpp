// Every command on tables is the same pipeline: read, compile, then use the result.
#include "driver/Commands.h"

#include "driver/Build.h"
#include "driver/Dictionaries.h"
#include "driver/Inspect.h"
#include "driver/Jobs.h"
#include "driver/OutputFiles.h"
#include "driver/Packing.h"
#include "plan/Sharing.h"
#include "report/Report.h"
#include "support/Parallel.h"

namespace espalier {
namespace {

std::vector<std::string> outputsOf(const Invocation &Call) {
  if (Call.Action == Command::Build)
    return buildOutputs(Call);
  std::vector<std::string> Paths = {Call.Output, Call.Html, Call.Dot};
  std::erase(Paths, "");
  return Paths;
}

/// Tables with one goal and place may share, unless they are held to something of their own.
Error shareAcrossTables(ArrayRef<TableSpec> Specs, std::vector<Compiled> &Tables,
                        Progress &Status) {
  std::map<std::tuple<Goal, Target, std::string>, std::vector<Compiled *>> Groups;
  for (size_t Index = 0; Index < Tables.size(); ++Index)
    if (const TableOptions &Own = Specs[Index].Options;
        Own.Method.empty() && Own.Dictionary.empty() && !Own.Budget)
      Groups[{Own.Aim, Own.For, Own.Shape.Section}].push_back(&Tables[Index]);
  for (const auto &[Key, Alike] : Groups)
    if (Error Problem = Alike.size() > 1 ? shareDictionaries(Alike, std::get<Goal>(Key),
                                                             std::get<Target>(Key), Status)
                                         : Error::success())
      return Problem;
  return Error::success();
}

void reportDictionaryUse(const Compiled &Whole, const char *Where, Diagnostics &Report) {
  bool Used = false;
  Whole.forEach([&](const Compiled &Own, const std::string &) {
    Used |= !Own.encoding().ClassName.empty();
    if (!Own.encoding().Warning.empty())
      Report.warning(Where, Own.Source.Shape.Name + ": " + Own.encoding().Warning);
  });
  if (!Used)
    Report.warning(Where, Whole.Source.Shape.Name +
                              " stores no text that a dictionary could write; drop --dictionary");
}

Error analyze(const Invocation &Call, ArrayRef<Compiled> Tables) {
  const ReportOptions Options{Call.Timed, Call.LinkRate};
  std::vector<OutputFile> Outputs;
  if (!Call.Html.empty())
    Outputs.push_back({Call.Html, htmlReport(Tables, Options)});
  if (!Call.Dot.empty())
    if (Error Problem =
            dotReport(Tables).moveInto(Outputs.emplace_back(OutputFile{Call.Dot, ""}).Text))
      return Problem;
  if (Error Problem = writeOutputs(Outputs))
    return Problem;
  if (Call.Json || !Call.Quiet || Outputs.empty())
    (Call.Json ? printJsonReport : printTextReport)(llvm::outs(), Tables, Options);
  return Error::success();
}

class Pipeline {
public:
  explicit Pipeline(const Invocation &Call)
      : Call(Call), Status(!Call.Quiet && llvm::errs().is_displayed()), Files(llvm::errs()) {
    Files.Report.WarningsAreErrors = Call.WarningsAreErrors;
    Files.Report.BeforeMessage = [this] { Status.hide(); };
  }

  ExitStatus run() {
    if (const ExitStatus Result = read(); Result != Done)
      return Result;
    if (Call.Action == Command::Train)
      return outcome(train(Call, Sources, Files));
    if (const ExitStatus Result = compile(); Result != Done)
      return Result;
    if (Call.Action == Command::Build)
      return outcome(build(Call, Files, Tables));
    if (Call.Action == Command::Analyze)
      return outcome(analyze(Call, Tables));
    if (Call.Action == Command::Query)
      return query(llvm::outs(), Tables[0], Specs[0].Options, Call.Keys, Files.Report);
    for (size_t Index = 0; Index < Tables.size(); ++Index) {
      if (Tables.size() > 1)
        llvm::outs() << "# " << Tables[Index].Source.Shape.Name << '\n';
      dump(llvm::outs(), Tables[Index], Specs[Index].Options);
    }
    return Done;
  }

private:
  /// What is wrong at a place in a spec is the input's fault, whatever it would be on the command
  /// line.
  ExitStatus outcome(Error Problem, ExitStatus Failure = InputAtFault,
                     const char *Where = nullptr) {
    if (!Problem)
      return Done;
    Files.Report.error(Where, toString(std::move(Problem)));
    return Where ? InputAtFault : Failure;
  }

  ExitStatus read() {
    if (const ExitStatus Result = collectTables(Call, Files, Specs); Result != Done)
      return Result;
    Status.begin("reading");
    for (TableSpec &Next : Specs) {
      if (std::optional<Table> Source = readTable(std::move(Next.Sources), Next.Options, Files))
        Sources.push_back(std::move(*Source));
      if (const std::string &Path = Next.Options.Dictionary; !Path.empty() && !Classes.count(Path))
        outcome(readClasses(Path, Files).moveInto(Classes[Path]), InputAtFault, Next.Where);
    }
    Status.end("reading");
    if (Files.Report.hasErrors())
      return InputAtFault;
    return outcome(checkOutputs(outputsOf(Call), Files.Paths), WrongUsage);
  }

  ExitStatus compile() {
    Tables.resize(Specs.size());
    for (size_t Index = 0; Index < Specs.size(); ++Index) {
      const TableOptions &Options = Specs[Index].Options;
      const char *Where = Specs[Index].Where;
      if (Error Problem = checkMethodName(Options.Method, Sources[Index].Shape))
        return outcome(std::move(Problem), WrongUsage, Where);
      const PlanOptions Planning{Options.Aim,    Options.Method,
                                 Options.Budget, Call.Action == Command::Analyze,
                                 Options.For,    Classes[Options.Dictionary],
                                 Call.Timed};
      if (Error Problem =
              compileTable(std::move(Sources[Index]), Planning, Status).moveInto(Tables[Index]))
        return outcome(std::move(Problem), InputAtFault, Where);
      if (!Options.Dictionary.empty())
        reportDictionaryUse(Tables[Index], Where, Files.Report);
    }
    return Files.Report.hasErrors() ? InputAtFault
                                    : outcome(shareAcrossTables(Specs, Tables, Status));
  }

  const Invocation &Call;
  Progress Status;
  Inputs Files;
  std::vector<TableSpec> Specs;
  std::vector<Table> Sources;
  /// By the path of their dictionary.
  std::map<std::string, std::vector<DataClass>> Classes;
  std::vector<Compiled> Tables;
};

} // namespace

ExitStatus runCommand(const Invocation &Call) {
  limitThreads(Call.Threads);
  const bool Packs = Call.Action == Command::Pack || Call.Action == Command::Unpack;
  return Packs ? runPacking(Call) : Pipeline(Call).run();
}

} // namespace espalier
