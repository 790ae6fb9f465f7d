#include "plan/Planner.h"

#include "cost/Choice.h"
#include "plan/Verify.h"
#include "support/Parallel.h"
#include "support/Stopwatch.h"
#include "support/Strings.h"

#include "llvm/ADT/Sequence.h"

namespace espalier {
namespace {

std::vector<Attempt> attemptsFor(const Request &Job) {
  if (Job.Source.Schema.isBlob())
    return blobAttempts(Job);
  if (Job.Source.hasRanges())
    return Job.Source.Schema.Structure == DataStructure::Function ? functionAttempts(Job)
                                                                  : rangeSetAttempts(Job);
  if (!Job.Source.Schema.storesKeys())
    return keylessAttempts(Job);
  return Job.Source.hasTextKeys() ? textAttempts(Job) : integerAttempts(Job);
}

/// Those that cannot do what is asked stay on the list, to say why.
std::vector<Attempt> heldToAbilities(std::vector<Attempt> All, const Table &Source,
                                     bool IsConstant) {
  const bool HasChoice = !Source.hasRanges() && Source.Schema.storesKeys();
  for (Attempt &Trial : All) {
    const char *Lack = Trial.Can.lackFor(Source.Schema.Ops);
    if (!Lack && IsConstant && HasChoice && !Trial.Can.IsConstant)
      Lack = "constant expressions cannot run it";
    if (Lack) {
      Trial.Suits = false;
      Trial.Encode = [Lack]() -> Expected<Encoding> { return failure(Lack); };
    }
  }
  return All;
}

/// The attempts worth running. A method that is wanted although no form of it suits gets the form
/// nearest to the goal.
std::vector<Attempt> select(ArrayRef<Attempt> All, OptimizeFor Goal, const PlanOptions &Options) {
  std::vector<Attempt> Selected;
  while (!All.empty()) {
    const ArrayRef<Attempt> Forms =
        All.take_while([&](const Attempt &Trial) { return Trial.Method == All[0].Method; });
    All = All.drop_front(Forms.size());
    const bool Wanted = (Options.RunAll && Forms[0].Reported) || Forms[0].Method == Options.Method;
    if (!Wanted && !Options.Method.empty())
      continue;
    if (!Options.Among.empty() && !llvm::is_contained(Options.Among, Forms[0].Method))
      continue;
    std::vector<const Attempt *> General;
    for (const Attempt &Trial : Forms)
      if (!Trial.IsSpecial)
        General.push_back(&Trial);
    if (Wanted && llvm::none_of(General, [](const Attempt *Trial) { return Trial->Suits; }))
      Selected.push_back(*(Goal == OptimizeFor::Size ? General.back() : General.front()));
    llvm::copy_if(Forms, std::back_inserter(Selected), [&](const Attempt &Trial) {
      return Trial.Suits || (Wanted && Trial.SuitsIfWanted);
    });
  }
  return Selected;
}

class Planner {
public:
  Planner(const Table &Source, const PlanOptions &Options, Progress &Status)
      : Source(Source), Distinct(Source), Options(Options), Status(Status) {}

  Expected<Plan> run() {
    attempt(Options.forms());
    const std::vector<size_t> Encoded = encoded([&](size_t Index) { return Competing[Index]; });
    if (Encoded.empty())
      return refusal();
    const size_t Choice = withinBudget(Encoded);
    Status.begin("verifying");
    Error Fault = verify(Source, *Tried[Choice].Result->reader());
    Status.end("verifying");
    if (Fault)
      return failure("internal error in method '" + Tried[Choice].Method + "': " +
                     toString(std::move(Fault)) + "; please report it, and try another --method");
    return summarize(Choice);
  }

private:
  void attempt(OptimizeFor Goal) {
    const StringRef Forced = Options.Among.empty() ? StringRef(Options.Method) : Options.Among[0];
    const Request Job{Source, Distinct,       Goal,           Options.Target,
                      Forced, Options.RunAll, Options.Classes};
    const std::vector<Attempt> Attempts =
        select(heldToAbilities(attemptsFor(Job), Source, Options.IsConstant), Goal, Options);
    Tried.resize(Attempts.size());
    for (const Attempt &Trial : Attempts)
      Competing.push_back(Options.Method.empty() ? Trial.Suits : Trial.Method == Options.Method);
    const auto Run = [&](size_t Turn) {
      // The slow methods are listed late, and should start early.
      const size_t Index = Attempts.size() - 1 - Turn;
      Tried[Index] = encode(Attempts[Index]);
    };
    if (Options.Timed)
      llvm::for_each(llvm::seq<size_t>(0, Attempts.size()), Run);
    else
      runInParallel(Attempts.size(), Run);
  }

  Candidate encode(const Attempt &Trial) const {
    Candidate Out{Trial.Method, Trial.Form, std::nullopt, ""};
    Status.begin("trying " + Out.Method.str());
    const Stopwatch Clock;
    if (Expected<Encoding> Encoded = Trial.Encode()) {
      Encoded->price(Options.Goal, Options.Target);
      if (Options.Target == Processor::Avr)
        Encoded->ScratchBytes += Encoded->FlashBufferBytes;
      Out.Result = std::move(*Encoded);
    } else {
      Out.Refusal = toString(Encoded.takeError());
    }
    Out.EncodeSeconds = Clock.seconds();
    Status.end("trying " + Out.Method.str());
    return Out;
  }

  std::vector<size_t> encoded(function_ref<bool(size_t)> Wanted) const {
    std::vector<size_t> Indices;
    for (size_t Index = 0; Index < Tried.size(); ++Index)
      if (Tried[Index].Result && Wanted(Index))
        Indices.push_back(Index);
    return Indices;
  }

  size_t best(ArrayRef<size_t> Among, OptimizeFor Goal) const {
    std::vector<Costs> Prices;
    for (const size_t Index : Among)
      Prices.push_back(Tried[Index].Result->costs());
    return Among[choose(Prices, Goal, Options.Target)];
  }

  size_t withinBudget(std::vector<size_t> Among) const {
    if (!Options.Budget)
      return best(Among, Options.forms());
    const auto BytesOf = [&](size_t Index) { return Tried[Index].Result->footprint(); };
    uint64_t Least = UINT64_MAX;
    for (const size_t Index : Among)
      Least = std::min(Least, BytesOf(Index));
    std::erase_if(Among,
                  [&](size_t Index) { return BytesOf(Index) > std::max(Least, *Options.Budget); });
    return best(Among, Options.Goal);
  }

  Error refusal() const {
    const auto Forced = llvm::find_if(
        Tried, [&](auto &Item) { return Options.Method.empty() || Item.Method == Options.Method; });
    return failure("method '" + Forced->Method + "' cannot take this table: " + Forced->Refusal +
                   "; choose another, or leave --method out");
  }

  Plan summarize(size_t Choice) {
    Plan Result;
    Result.Reason =
        Options.Method.empty() ? reasonFor(Options.Goal) : "it was asked for with --method";
    if (const std::string &Class = Tried[Choice].Result->ClassName; !Class.empty())
      Result.Reason = quoted(Class) + " is the nearest class in the dictionary";
    if (Options.Budget)
      Result.Reason += ", within the budget";
    std::vector<size_t> Shown;
    for (size_t Index = 0; Index < Tried.size(); ++Index) {
      const StringRef Name = Tried[Index].Method;
      if (llvm::any_of(Shown, [&](size_t Other) { return Tried[Other].Method == Name; }))
        continue;
      const std::vector<size_t> Forms =
          encoded([&](size_t Index) { return Tried[Index].Method == Name; });
      if (Name == Tried[Choice].Method)
        Result.Choice = Shown.size();
      Shown.push_back(Name == Tried[Choice].Method ? Choice
                      : Forms.empty()              ? Index
                                                   : best(Forms, Options.forms()));
    }
    for (const size_t Index : Shown)
      Result.Candidates.push_back(std::move(Tried[Index]));
    return Result;
  }

  const Table &Source;
  const DistinctKeys Distinct;
  const PlanOptions &Options;
  Progress &Status;
  std::vector<Candidate> Tried;
  std::vector<bool> Competing;
};

} // namespace

std::vector<StringRef> methodNames(const TableSchema &Schema) {
  Table Empty;
  Empty.Schema = Schema;
  const DistinctKeys None(Empty);
  const Request Job{Empty, None, OptimizeFor::Size, Processor::X8664, "plain"};
  std::vector<StringRef> Names;
  for (const Attempt &Trial : attemptsFor(Job))
    if (!llvm::is_contained(Names, Trial.Method))
      Names.push_back(Trial.Method);
  return Names;
}

Error checkMethodName(StringRef Name, const TableSchema &Schema) {
  const std::vector<StringRef> Names = methodNames(Schema);
  if (Name.empty() || llvm::is_contained(Names, Name))
    return Error::success();
  return failure("no method " + quoted(Name) + " for this kind and type of table" +
                 suggestion(Name, Names));
}

Expected<Plan> planTable(const Table &Source, const PlanOptions &Options, Progress &Status) {
  PlanOptions Adjusted = Options;
  if (!Adjusted.Classes.empty() && Source.hasTextKeys() && Source.Schema.storesKeys() &&
      !Source.Schema.Ops.View)
    Adjusted.Method = TrainedMethod;
  return Planner(Source, Adjusted, Status).run();
}

} // namespace espalier
