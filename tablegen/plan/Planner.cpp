#include "plan/Planner.h"

#include "cost/Choice.h"
#include "cost/DecoderSize.h"
#include "plan/Verify.h"
#include "support/Parallel.h"
#include "support/Stopwatch.h"
#include "support/Strings.h"

#include "llvm/ADT/Sequence.h"

namespace espalier {
namespace {

std::vector<Attempt> attemptsFor(const Request &Job) {
  if (Job.Source.Shape.isBlob())
    return blobAttempts(Job);
  if (!Job.Source.Shape.storesKeys())
    return hashedAttempts(Job);
  return Job.Source.hasTextKeys() ? textAttempts(Job) : integerAttempts(Job);
}

/// The attempts worth running. A method that is wanted although no form of it suits gets the form
/// nearest to the goal.
std::vector<Attempt> select(ArrayRef<Attempt> All, Goal Aim, const PlanOptions &Options) {
  std::vector<Attempt> Selected;
  while (!All.empty()) {
    const ArrayRef<Attempt> Forms =
        All.take_while([&](const Attempt &Next) { return Next.Method == All[0].Method; });
    All = All.drop_front(Forms.size());
    const bool Wanted = (Options.RunAll && Forms[0].Reported) || Forms[0].Method == Options.Method;
    if (!Wanted && !Options.Method.empty())
      continue;
    const size_t Before = Selected.size();
    llvm::copy_if(Forms, std::back_inserter(Selected),
                  [](const Attempt &Next) { return Next.Suits; });
    if (Selected.size() == Before && Wanted)
      Selected.push_back(Aim == Goal::Size ? Forms.back() : Forms.front());
  }
  return Selected;
}

class Planner {
public:
  Planner(const Table &Source, const PlanOptions &Options, Progress &Status)
      : Source(Source), Distinct(Source), Options(Options), Status(Status) {}

  Expected<Plan> run() {
    attempt(Options.Aim);
    // Over budget, give up speed one step at a time.
    for (Goal Aim = Options.Aim; Options.Budget && Aim != Goal::Size && fitting().empty();) {
      Aim = smallerGoal(Aim);
      attempt(Aim);
    }
    const std::vector<size_t> Fitting = fitting();
    if (Fitting.empty())
      return whyNothingFits();
    const size_t Choice = best(Fitting);

    Status.begin("verifying");
    Error Fault = verify(Source, *Tried[Choice].Result->reader());
    Status.end("verifying");
    if (Fault)
      return failure("internal error in method '" + Tried[Choice].Method + "': " +
                     toString(std::move(Fault)) + "; please report it, and try another --method");
    return summarize(Choice);
  }

private:
  void attempt(Goal Aim) {
    const Request Job{Source,         Distinct,       Aim, Options.For, !Options.Method.empty(),
                      Options.RunAll, Options.Classes};
    const std::vector<Attempt> Attempts = select(attemptsFor(Job), Aim, Options);
    const size_t First = Tried.size();
    Tried.resize(First + Attempts.size());
    for (const Attempt &Next : Attempts)
      Competing.push_back(Options.Method.empty() ? Next.Suits : Next.Method == Options.Method);
    const auto Run = [&](size_t Turn) {
      // The slow methods are listed late, and should start early.
      const size_t Index = Attempts.size() - 1 - Turn;
      Tried[First + Index] = encode(Attempts[Index]);
    };
    if (Options.Timed)
      llvm::for_each(llvm::seq<size_t>(0, Attempts.size()), Run);
    else
      runInParallel(Attempts.size(), Run);
  }

  Candidate encode(const Attempt &Next) const {
    Candidate Out{Next.Method, Next.Form, std::nullopt, ""};
    Status.begin("trying " + Out.Method.str());
    const Stopwatch Clock;
    if (Expected<Encoding> Encoded = Next.Encode()) {
      Encoded->DecoderBytes = predictDecoderBytes(*Encoded->Root, Options.Aim, Options.For);
      if (Options.For == Target::Avr)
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

  std::vector<size_t> fitting() const {
    return encoded([&](size_t Index) {
      return Competing[Index] &&
             Tried[Index].Result->footprint() <= Options.Budget.value_or(UINT64_MAX);
    });
  }

  size_t best(ArrayRef<size_t> Among) const {
    std::vector<Costs> Prices;
    for (const size_t Index : Among) {
      const Encoding &Own = *Tried[Index].Result;
      Prices.push_back({Own.footprint(), Own.AccessTime, Own.stackBytes()});
    }
    return Among[choose(Prices, Options.Aim, Options.For)];
  }

  Error whyNothingFits() const {
    const Candidate *Smallest = nullptr;
    for (const size_t Index : encoded([&](size_t Own) { return Competing[Own]; }))
      if (!Smallest || Tried[Index].Result->footprint() < Smallest->Result->footprint())
        Smallest = &Tried[Index];
    if (Smallest)
      return overBudget(Smallest->Result->footprint(), *Smallest, *Options.Budget);
    const auto Forced = llvm::find_if(
        Tried, [&](auto &Own) { return Options.Method.empty() || Own.Method == Options.Method; });
    return failure("method '" + Forced->Method + "' cannot take this table: " + Forced->Refusal +
                   "; choose another, or leave --method out");
  }

  Plan summarize(size_t Choice) {
    Plan Result;
    Result.Reason =
        Options.Method.empty() ? reasonFor(Options.Aim) : "it was asked for with --method";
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
          encoded([&](size_t Own) { return Tried[Own].Method == Name; });
      if (Name == Tried[Choice].Method)
        Result.Choice = Shown.size();
      Shown.push_back(Name == Tried[Choice].Method ? Choice : Forms.empty() ? Index : best(Forms));
    }
    for (const size_t Index : Shown)
      Result.Candidates.push_back(std::move(Tried[Index]));
    return Result;
  }

  const Table &Source;
  const Keys Distinct;
  const PlanOptions &Options;
  Progress &Status;
  std::vector<Candidate> Tried;
  std::vector<bool> Competing;
};

} // namespace

Error overBudget(uint64_t Needed, const Candidate &Smallest, uint64_t Budget) {
  return failure("the table needs " + grouped(Needed) + " bytes with " + Smallest.title() +
                 ", over the budget of " + grouped(Budget) +
                 "; raise --budget, or ask for fewer --ops");
}

std::vector<StringRef> methodNames(const Schema &Shape) {
  Table Empty;
  Empty.Shape = Shape;
  const Keys None(Empty);
  const Request Job{Empty, None, Goal::Size, Target::X8664, true};
  std::vector<StringRef> Names;
  for (const Attempt &Next : attemptsFor(Job))
    if (!llvm::is_contained(Names, Next.Method))
      Names.push_back(Next.Method);
  return Names;
}

Error checkMethodName(StringRef Name, const Schema &Shape) {
  const std::vector<StringRef> Names = methodNames(Shape);
  if (Name.empty() || llvm::is_contained(Names, Name))
    return Error::success();
  return failure("no method " + quoted(Name) + " for this kind and type of table" +
                 suggestion(Name, Names));
}

Expected<Plan> planTable(const Table &Source, const PlanOptions &Options, Progress &Status) {
  if (Error Problem = checkMethodName(Options.Method, Source.Shape))
    return Problem;
  PlanOptions Own = Options;
  // A map's keys are for searching, which a dictionary would only slow down.
  if (!Own.Classes.empty() && Source.hasTextKeys() && Source.Shape.storesKeys() &&
      Source.Shape.TableKind != Kind::Map)
    Own.Method = TrainedMethod;
  return Planner(Source, Own, Status).run();
}

} // namespace espalier
