// Every command is the same pipeline: read, plan, then use the result.
#include "driver/Commands.h"

#include "driver/OutputFiles.h"
#include "emit/Emit.h"
#include "input/Escapes.h"
#include "input/TableBuilder.h"
#include "report/Report.h"
#include "support/Parallel.h"
#include "support/Strings.h"

#include "llvm/Support/Path.h"

namespace espalier {
namespace {

/// A list that cannot be searched is queried by id.
bool queriesById(const Schema &Shape) {
  return Shape.TableKind == Kind::List && !Shape.Ops.searches();
}

void addNeededOperations(Command Action, Schema &Shape) {
  Operations &Ops = Shape.Ops;
  if (Action == Command::Dump)
    Ops.Each = true;
  else if (Action == Command::Query && queriesById(Shape))
    Ops.Get = true;
  else if (Action == Command::Query && !Ops.Find && !Ops.Count)
    Ops.Contains = true;
}

std::vector<std::string> outputsOf(const Invocation &Call) {
  if (Call.Action != Command::Build)
    return {};
  std::vector<std::string> Paths = {Call.OutputStem + ".h", Call.OutputStem + ".cpp"};
  if (!Call.Depfile.empty())
    Paths.push_back(Call.Depfile);
  return Paths;
}

Error build(const Invocation &Call, const Inputs &Files, const Table &Source, const Plan &Planned) {
  const std::vector<std::string> Paths = outputsOf(Call);
  const EmittedTable Emitted{Source, Planned.chosen()};
  std::vector<OutputFile> Outputs;
  Outputs.push_back({Paths[0], emitHeader(Emitted)});
  Outputs.push_back({Paths[1], emitSource(Emitted, llvm::sys::path::filename(Paths[0]))});
  if (!Call.Depfile.empty()) {
    Expected<std::string> Rule = emitDepfile({Paths[1], Paths[0]}, Files.Paths);
    if (!Rule)
      return Rule.takeError();
    Outputs.push_back({Call.Depfile, std::move(*Rule), true});
  }
  if (Error Problem = writeOutputs(Outputs))
    return Problem;
  if (!Call.Quiet)
    printSummary(llvm::outs(), Source, Planned);
  return Error::success();
}

std::string shown(StringRef Entry, const TableOptions &Options) {
  return Options.Escapes ? escaped(Entry) : Entry.str();
}

/// What the table says of Key, or nothing for a miss.
std::optional<std::string> answer(StringRef Key, const Invocation &Call, const Table &Source,
                                  const Reader &Decoded) {
  const Operations &Ops = Source.Shape.Ops;
  if (queriesById(Source.Shape)) {
    size_t Id = 0;
    if (Key.getAsInteger(10, Id) || Id >= Source.Entries.size())
      return std::nullopt;
    return shown(Decoded.entry(Id), Call.Table);
  }
  if (!Ops.Find && !Ops.Count)
    return Decoded.contains(Key) ? std::optional("found") : std::nullopt;
  const size_t Number = Ops.Find ? Decoded.find(Key) : Decoded.count(Key);
  if (Number == (Ops.Find ? Reader::NotFound : 0))
    return std::nullopt;
  return std::to_string(Number);
}

ExitStatus query(const Invocation &Call, Inputs &Files, const Table &Source,
                 const Reader &Decoded) {
  ExitStatus Status = Done;
  for (const std::string &Given : Call.Keys) {
    const std::optional<std::string> Key =
        Call.Table.Escapes ? unescape(Given, Files.Report) : Given;
    if (!Key)
      return WrongUsage;
    const std::optional<std::string> Answer = answer(*Key, Call, Source, Decoded);
    llvm::outs() << Given << '\t' << Answer.value_or("not found") << '\n';
    if (!Answer)
      Status = InputAtFault;
  }
  return Status;
}

} // namespace

ExitStatus runCommand(Invocation Call) {
  limitThreads(Call.Threads);
  Inputs Files(llvm::errs());
  Files.Report.WarningsAreErrors = Call.WarningsAreErrors;
  const auto Fail = [&](Error Problem, ExitStatus Status = InputAtFault) {
    Files.Report.error(nullptr, toString(std::move(Problem)));
    return Status;
  };

  addNeededOperations(Call.Action, Call.Table.Shape);
  Progress Status(!Call.Quiet && llvm::errs().is_displayed());
  Files.Report.BeforeMessage = [&] { Status.hide(); };
  Status.begin("reading");
  const std::optional<Table> Source = readTable(Call.Inputs, Call.Table, Files);
  Status.end("reading");
  if (!Source)
    return InputAtFault;
  if (Error Problem = checkOutputs(outputsOf(Call), Files.Paths))
    return Fail(std::move(Problem), WrongUsage);
  Expected<Plan> Planned = planTable(
      *Source,
      {Call.Table.Aim, Call.Table.Method, Call.Table.Budget, Call.Action == Command::Analyze},
      Status);
  if (!Planned)
    return Fail(Planned.takeError());

  const std::unique_ptr<Reader> Decoded = Planned->chosen().Result->reader();
  switch (Call.Action) {
  case Command::Build:
    if (Error Problem = build(Call, Files, *Source, *Planned))
      return Fail(std::move(Problem));
    break;
  case Command::Dump:
    Decoded->forEach([&](StringRef Entry) { llvm::outs() << shown(Entry, Call.Table) << '\n'; });
    break;
  case Command::Query:
    return query(Call, Files, *Source, *Decoded);
  case Command::Analyze:
    (Call.Json ? printJsonReport : printTextReport)(llvm::outs(), *Source, *Planned);
    break;
  }
  return Done;
}

} // namespace espalier
