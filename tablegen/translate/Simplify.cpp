#include "translate/Simplify.h"

#include <map>

namespace espalier::c {

bool isKnown(const Expr &Value) {
  if (Value.is(Expr::Binary, "+"))
    return Value.Of->Is == Type::Pointer && isKnown(*Value[0]) && isKnown(*Value[1]);
  return Value.Is == Expr::Constant || Value.Is == Expr::Verbatim ||
         Value.Is == Expr::FunctionAddress;
}

void forEachBlock(Block &Statements, function_ref<void(Block &)> Visit) {
  for (Statement &Item : Statements) {
    forEachBlock(Item.Body, Visit);
    forEachBlock(Item.Otherwise, Visit);
  }
  Visit(Statements);
}

namespace {

class UsageCounter {
public:
  explicit UsageCounter(Usages &Out) : Out(Out) {}

  void count(const ExprRef &Value, bool IsResultUsed = true) {
    if (!Value)
      return;
    const Expr &Node = *Value;
    if (Node.is(Expr::Binary, ",")) {
      count(Node[0], /*IsResultUsed=*/false);
      return count(Node[1], IsResultUsed);
    }
    ArrayRef<ExprRef> Rest = Node.Operands;
    if (Node.Is == Expr::Local || outerPlace(Node))
      return countPlace(Node, {.Reads = 1});
    if (Node.writes() || Node.Is == Expr::Address) {
      const bool IsAddress = Node.Is == Expr::Address;
      countPlace(*Node[0], {.Reads = IsResultUsed || Node.Is == Expr::Barrier ? 1U : 0U,
                            .Writes = IsAddress ? 0U : 1U,
                            .IsAddressed = IsAddress,
                            .IsExposed = IsAddress && !Node.Of->OfElement.IsConst});
      Rest = Rest.drop_front();
    }
    for (const ExprRef &Operand : Rest)
      count(Operand);
  }

private:
  void countPlace(const Expr &Place, const Usage &Use, bool IsWhole = true) {
    if (const Expr *Array = Place.Named ? nullptr : outerPlace(Place)) {
      count(Place[0]->is(Expr::Binary, "+") ? (*Place[0])[1] : nullptr);
      return countPlace(*Array, Use);
    }
    if (!Place.Named) {
      for (const ExprRef &Operand : Place.Operands)
        count(Operand);
      return;
    }
    Usage &Total = Out[Place.Named];
    Total.Reads += Use.Reads;
    Total.Writes += Use.Writes;
    Total.IsUsedWhole |= IsWhole;
    Total.IsAddressed |= Use.IsAddressed;
    Total.IsExposed |= Use.IsExposed;
    if (Place.Is == Expr::Member && (Place[0]->Named || Place[0]->Is == Expr::Dereference))
      countPlace(*Place[0], Use, /*IsWhole=*/false);
    else if (Place.Is == Expr::Member)
      count(Place[0]);
  }

  Usages &Out;
};

} // namespace

void addUsages(ArrayRef<Statement> Statements, Usages &Out) {
  UsageCounter Counter(Out);
  forEachStatement(Statements, [&](const Statement &Item) {
    Counter.count(Item.Value, Item.Is != Statement::Evaluate);
    Counter.count(Item.Step, /*IsResultUsed=*/false);
  });
}

Usages usagesIn(ArrayRef<Statement> Statements) {
  Usages Found;
  addUsages(Statements, Found);
  return Found;
}

/// Until Describe gives the same twice.
static void repeat(function_ref<void()> Step, function_ref<std::string()> Describe) {
  // Every step leaves a correct program, so stopping early could only make it longer.
  constexpr int MostRounds = 50;
  std::string Before;
  for (int Round = 0; Round < MostRounds; ++Round) {
    Step();
    if (std::string After = Describe(); After == std::exchange(Before, After))
      return;
  }
}

static bool changesOnlyItsOwn(const Function &Fn) {
  bool IsPure = true;
  forEachNode(Fn.Body, [&](const Expr &Node) {
    if (Node.writes())
      IsPure &= rootOf(*Node[0]) != nullptr;
    else if (Node.Is == Expr::Call)
      IsPure &= Node.Callee->IsPure;
    else if (Node.Is == Expr::ExternalCall)
      IsPure &= isPureExternal(Node);
  });
  return IsPure;
}

void simplify(Function &Fn, Program &Whole) {
  repeat(
      [&] {
        simplifyControl(Fn);
        simplifyVariables(Fn, Whole);
      },
      [&] { return fingerprintOf(Fn); });
  Fn.IsPure = changesOnlyItsOwn(Fn);
}

static void mergeEqualFunctions(Program &Whole) {
  std::map<std::string, Function *> Firsts;
  llvm::DenseMap<Function *, Function *> Merged;
  const std::vector<Function *> Used = Whole.usedFunctions();
  for (Function *Fn : Used) {
    rewrite(Fn->Body, [&](const ExprRef &Node) {
      Expr Call = *Node;
      Call.Callee = Merged.lookup(Node->Callee);
      return Call.Callee ? makeExpr(std::move(Call)) : Node;
    });
    if (Fn->Linked == Function::Exported)
      continue;
    if (const auto [First, IsNew] = Firsts.try_emplace(fingerprintOf(*Fn), Fn); !IsNew)
      Merged[Fn] = First->second;
  }
}

void simplify(Program &Whole) {
  const auto SimplifyEach = [&] {
    for (Function *Fn : Whole.usedFunctions())
      simplify(*Fn, Whole);
  };
  SimplifyEach();
  repeat(
      [&] {
        inlineCalls(Whole);
        // Before each copy of a function would get its own caller's constants.
        mergeEqualFunctions(Whole);
        pruneInterfaces(Whole);
        SimplifyEach();
      },
      [&] {
        std::string All;
        for (const Function *Fn : Whole.usedFunctions())
          All += fingerprintOf(*Fn);
        return All;
      });
}

} // namespace espalier::c
