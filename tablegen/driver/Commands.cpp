// Every command on tables is the same pipeline: read, compile, then use the result.
#include "driver/Commands.h"

#include "api/Names.h"
#include "api/SystemNames.h"
#include "driver/Build.h"
#include "driver/Dictionaries.h"

#include "driver/Jobs.h"
#include "driver/OutputFiles.h"
#include "driver/Packing.h"
#include "input/UserHeaders.h"
#include "kinds/Kind.h"
#include "kinds/PlannedColumns.h"
#include "report/Report.h"
#include "support/Parallel.h"

#include "llvm/Support/Path.h"

namespace espalier {
namespace {

std::vector<OutputPlace> outputsOf(const Invocation &Call) {
  if (Call.Action == Command::Build)
    return buildOutputs(Call);
  std::vector<OutputPlace> Places = {{Call.Output, Product::Dictionary},
                                     {Call.Html, Product::HtmlReport},
                                     {Call.Dot, Product::DotReport}};
  std::erase_if(Places, [](const OutputPlace &Place) { return Place.Path.empty(); });
  return Places;
}

/// Tables with one goal and place may share, unless they are held to something of their own.
Error shareAcrossTables(UserTables Tables, Progress &Status) {
  std::map<std::tuple<OptimizeFor, Processor, std::string>, std::vector<UserTable *>> Groups;
  for (const auto &Item : Tables)
    if (const TableOptions &Options = Item->Options; Options.Method.empty() &&
                                                     Options.Dictionary.empty() &&
                                                     !Options.Budget && !Options.IsConstant)
      Groups[{Options.Goal, Options.Target, Options.Section}].push_back(Item.get());
  for (const auto &[Key, Alike] : Groups)
    if (Error Problem = UserTable::share(Alike, std::get<OptimizeFor>(Key), Status))
      return Problem;
  return Error::success();
}

void reportDictionaryUse(const UserTable &Whole, const char *Where, Diagnostics &Report) {
  bool Used = false;
  for (const PlannedTable &Planned : Whole.parts()) {
    Used |= !Planned.encoding().ClassName.empty();
    if (!Planned.encoding().Warning.empty())
      Report.warning(Where, Planned.Source->Schema.Name + ": " + Planned.encoding().Warning);
  }
  if (!Used)
    Report.warning(Where, Whole.Options.Schema.Name +
                              " stores no text that a dictionary could write; drop --dictionary");
}

void reportClashes(const UserTable &Whole, const char *Where, Diagnostics &Report) {
  for (const NameClash &Clash : findClashes(Whole.interface({}))) {
    Report.error(Clash.Where ? Clash.Where : Where, Clash.Message);
    if (Clash.Other)
      Report.note(Clash.Other, "first defined here");
  }
}

ExitStatus query(const UserTable &Asked, ArrayRef<std::string> Keys, Diagnostics &Report) {
  ExitStatus Status = Done;
  for (const std::string &Key : Keys) {
    const std::optional<std::string> Answer = Asked.query(Key, Report);
    llvm::outs() << Key << '\t' << Answer.value_or("not found") << '\n';
    Status = Answer ? Status : InputAtFault;
  }
  return Status;
}

Error analyze(const Invocation &Call, UserTables Tables) {
  const ReportOptions Options{Call.Timed, Call.LinkRate, Call.ShowsAll};
  std::vector<OutputFile> Outputs;
  if (!Call.Html.empty())
    Outputs.push_back({Call.Html, htmlReport(Tables, Options)});
  if (!Call.Dot.empty())
    if (Error Problem =
            dotReport(Tables).moveInto(Outputs.emplace_back(OutputFile{Call.Dot, ""}).Text))
      return Problem;
  if (Error Problem = writeOutputs(Outputs))
    return Problem;
  if (Call.Json)
    printJsonReport(llvm::outs(), Tables, Options);
  else if (!Call.Quiet || Outputs.empty())
    printTextReport(llvm::outs(), Tables, Options);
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
      return outcome(train(Call, Tables, Files));
    if (const ExitStatus Result = compile(); Result != Done)
      return Result;
    if (Call.Action == Command::Build)
      return outcome(build(Call, Files, SourcePaths, Tables));
    if (Call.Action == Command::Analyze)
      return outcome(analyze(Call, Tables));
    if (Call.Action == Command::Query)
      return query(*Tables[0], Call.Keys, Files.Report);
    for (const auto &Item : Tables) {
      if (Tables.size() > 1)
        llvm::outs() << "# " << Item->Options.Schema.Name << '\n';
      Item->dump(llvm::outs());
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
    for (TableSpec &Spec : Specs) {
      Files.SourcePaths.clear();
      for (const RowSource &Source : Spec.Sources)
        if (!Source.Rows && Source.Path != "-")
          Files.SourcePaths.push_back(Source.Path);
      llvm::append_range(SourcePaths, Files.SourcePaths);
      Spec.Options.HasUserTypesInC = Call.WithCApi && hasUserTypesInC(Spec.Options);
      Tables.push_back(Spec.Options.kind().Read(std::move(Spec.Sources), Spec.Options, Files));
      if (Tables.back())
        Tables.back()->Inferred = std::move(Files.Inferred);
      Files.Inferred.clear();
      Files.Sought = {};
      if (const std::string &Path = Spec.Options.Dictionary; !Path.empty() && !Classes.count(Path))
        outcome(readClasses(Path, Files).moveInto(Classes[Path]), InputAtFault, Spec.Where);
    }
    Status.end("reading");
    if (Files.Report.hasErrors())
      return InputAtFault;
    return outcome(checkOutputs(outputsOf(Call), Files.Paths, /*Writes=*/!Call.Check), WrongUsage);
  }

  /// False if the table has no such types, so that its header in C includes no more than it must.
  bool hasUserTypesInC(const TableOptions &Options) {
    std::vector<StringRef> Types;
    for (const ColumnSpec &Spec : Options.Columns)
      if (Spec.Declared == Type::Expr && !isBuiltinType(Spec.CppType))
        Types.push_back(Spec.CppType);
    if (Options.KeyType == Type::Expr && !isBuiltinType(Options.KeyCppType))
      Types.push_back(Options.KeyCppType);
    std::vector<std::string> Folders = Options.IncludeFolders;
    llvm::append_range(Folders, Options.likelyHeaderFolders());
    if (Types.empty() || !declareInC(Options.Includes, Folders, Types, Files))
      return false;
    Files.infer("the included headers are C");
    return true;
  }

  ExitStatus compile() {

    for (size_t Index = 0; Index < Specs.size(); ++Index) {
      const TableOptions &Options = Specs[Index].Options;
      const char *Where = Specs[Index].Where;
      if (Error Problem = checkMethodName(Options.Method, Tables[Index]->Source->Schema))
        return outcome(std::move(Problem), WrongUsage, Where);
      const PlanOptions Planning{.Goal = Options.Goal,
                                 .Method = Options.Method,
                                 .Budget = Options.Budget,
                                 .RunAll = Call.Action == Command::Analyze,
                                 .Target = Options.Target,
                                 .Classes = Classes[Options.Dictionary],
                                 .Timed = Call.Timed,
                                 .IsConstant = Options.IsConstant};
      if (Error Problem = Tables[Index]->compile(Planning, Status))
        return outcome(std::move(Problem), InputAtFault, Where);
      if (!Options.Dictionary.empty())
        reportDictionaryUse(*Tables[Index], Where, Files.Report);
      reportClashes(*Tables[Index], Where, Files.Report);
      if (Call.Action != Command::Build)
        continue;
      const Interface Api = Tables[Index]->interface({});
      for (const std::string &Hazard :
           findHazards(Api, Index ? "" : llvm::sys::path::filename(Call.Output)))
        Files.Report.warning(Where, Hazard);
      if (Call.IsC && !Api.LackInC.empty())
        Files.Report.error(Where, Api.LackInC);
      else if (Call.WithCApi && !Api.LackInC.empty())
        Files.Report.warning(Where, Api.LackInC);
    }
    return Files.Report.hasErrors() ? InputAtFault : outcome(shareAcrossTables(Tables, Status));
  }

  const Invocation &Call;
  Progress Status;
  Inputs Files;
  std::vector<TableSpec> Specs;
  std::vector<std::string> SourcePaths;

  /// By the path of their dictionary.
  std::map<std::string, std::vector<DataClass>> Classes;
  std::vector<std::unique_ptr<UserTable>> Tables;
};

} // namespace

ExitStatus runCommand(const Invocation &Call) {
  limitThreads(Call.Threads);
  const bool Packs = Call.Action == Command::Pack || Call.Action == Command::Unpack;
  return Packs ? runPacking(Call) : Pipeline(Call).run();
}

} // namespace espalier
