#include "plan/Planner.h"

#include "plan/DecoderSize.h"
#include "plan/Verify.h"
#include "support/Parallel.h"
#include "support/Strings.h"

namespace espalier {
namespace {

/// `speed` takes the smallest table among those within this factor of the fastest.
constexpr uint64_t SpeedTolerance = 3;
/// Threads often have little more stack than this.
constexpr uint64_t RoomyStack = 256 << 10;

struct Attempt {
  const Method *Owner;
  const Form *Setup;
  /// Whether the planner may choose it, and not only report it.
  bool Competes;
};

std::vector<Attempt> attemptsFor(const Request &Job, const PlanOptions &Options) {
  std::vector<Attempt> Attempts;
  for (const Method &Next : textMethods()) {
    const bool Forced = Next.Name == Options.Method, Competes = Forced || Options.Method.empty();
    if (!Competes && !Options.RunAll)
      continue;
    const size_t Before = Attempts.size();
    for (const Form &Setup : Next.Forms)
      if (Setup.Suits(Job))
        Attempts.push_back({&Next, &Setup, Competes});
    if (Attempts.size() == Before && (Forced || Options.RunAll))
      Attempts.push_back(
          {&Next, Job.Aim == Goal::Size ? &Next.Forms.back() : Next.Forms.data(), Forced});
  }
  return Attempts;
}

class Planner {
public:
  Planner(const Table &Source, const PlanOptions &Options, Progress &Status)
      : Source(Source), Distinct(Source), Options(Options), Status(Status) {}

  Expected<Plan> run() {
    attempt(Options.Aim);
    // Over budget, give up speed one step at a time.
    for (Goal Aim = Options.Aim; Options.Budget && Aim != Goal::Size && fitting().empty();) {
      Aim = Aim == Goal::Speed ? Goal::Balanced : Goal::Size;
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
    const Request Job{Source, Distinct, Aim};
    const std::vector<Attempt> Attempts = attemptsFor(Job, Options);
    const size_t First = Tried.size();
    Tried.resize(First + Attempts.size());
    for (const Attempt &Next : Attempts)
      Competing.push_back(Next.Competes);
    runInParallel(Attempts.size(), [&](size_t Turn) {
      // The slow methods are listed last, and should start first.
      const size_t Index = Attempts.size() - 1 - Turn;
      Candidate &Out = Tried[First + Index];
      Out.Method = Attempts[Index].Owner->Name;
      Out.Form = Attempts[Index].Setup->Name;
      Status.begin("trying " + Out.Method.str());
      if (Expected<Store> Stored = Attempts[Index].Setup->Encode(Job)) {
        Encoding &Whole = Out.Result.emplace(completeTable(std::move(*Stored), Job));
        Whole.DecoderBytes =
            predictDecoderBytes({&Whole.Keys.Packed, &Whole.Arrays}, Job.ops(), Options.Aim);
      } else {
        Out.Refusal = toString(Stored.takeError());
      }
      Status.end("trying " + Out.Method.str());
    });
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
    uint64_t Fastest = UINT64_MAX;
    for (const size_t Index : Among)
      Fastest = std::min(Fastest, Tried[Index].Result->AccessTime);
    const auto Score = [&](size_t Index) {
      const Encoding &Own = *Tried[Index].Result;
      const bool Slow = Options.Aim == Goal::Speed && Own.AccessTime > SpeedTolerance * Fastest;
      const Cost Weighed = 3 * log2Cost(Own.footprint()) + log2Cost(Own.AccessTime);
      return std::tuple(Own.stackBytes() > RoomyStack, Slow,
                        Options.Aim == Goal::Balanced ? Weighed : 0, Own.footprint());
    };
    return *std::min_element(Among.begin(), Among.end(),
                             [&](size_t A, size_t B) { return Score(A) < Score(B); });
  }

  Error whyNothingFits() const {
    const Candidate *Smallest = nullptr;
    for (const size_t Index : encoded([&](size_t Own) { return Competing[Own]; }))
      if (!Smallest || Tried[Index].Result->footprint() < Smallest->Result->footprint())
        Smallest = &Tried[Index];
    if (Smallest)
      return failure("the table needs " + grouped(Smallest->Result->footprint()) + " bytes with " +
                     Smallest->title() + ", over the budget of " + grouped(*Options.Budget) +
                     "; raise --budget, or ask for fewer --ops");
    const auto Forced =
        llvm::find_if(Tried, [&](auto &Own) { return Own.Method == Options.Method; });
    return failure("method '" + Options.Method + "' cannot take this table: " + Forced->Refusal +
                   "; choose another, or leave --method out");
  }

  Plan summarize(size_t Choice) {
    static constexpr StringRef Reasons[] = {
        "the smallest", "the best trade of bytes for time",
        "the smallest of those within three times the fastest's time"};
    Plan Result;
    Result.Reason = Options.Method.empty() ? Reasons[static_cast<size_t>(Options.Aim)]
                                           : "it was asked for with --method";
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

Error checkMethodName(StringRef Name) {
  std::vector<StringRef> Names;
  for (const Method &Next : textMethods())
    Names.push_back(Next.Name);
  if (Name.empty() || llvm::is_contained(Names, Name))
    return Error::success();
  return failure("unknown method " + quoted(Name) + suggestion(Name, Names));
}

Expected<Plan> planTable(const Table &Source, const PlanOptions &Options, Progress &Status) {
  if (Error Problem = checkMethodName(Options.Method))
    return Problem;
  return Planner(Source, Options, Status).run();
}

} // namespace espalier
