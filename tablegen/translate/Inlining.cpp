#include "translate/Simplify.h"

namespace espalier::c {

/// With variables of its own.
static Function copyOf(const Function &Original, Program &Whole) {
  Function Copy = Original;
  Substitution Fresh;
  const auto Renew = [&](Variable *&Named) {
    Variable *Own = Whole.add(*Named);
    Fresh[Named] = local(Own);
    Named = Own;
  };
  llvm::for_each(Copy.Parameters, Renew);
  forEachBlock(Copy.Body, [&](Block &Statements) {
    for (Statement &Item : Statements)
      if (Item.Declared)
        Renew(Item.Declared);
  });
  substitute(Copy.Body, Fresh);
  return Copy;
}

static bool hasReturn(ArrayRef<Statement> Statements) {
  bool Found = false;
  forEachStatement(Statements,
                   [&](const Statement &Item) { Found |= Item.Is == Statement::Return; });
  return Found;
}

/// if (a) { b; return; } c;   as   if (a) b; else c;
static void removeEarlyReturns(Block &Statements) {
  for (auto Item = Statements.begin(); Item != Statements.end(); ++Item)
    if (Item->Is == Statement::If && Item->Otherwise.empty() &&
        Item->Body.back().Is == Statement::Return && !Item->Body.back().Value) {
      Item->Body.pop_back();
      Item->Otherwise.assign(Item + 1, Statements.end());
      removeEarlyReturns(Item->Otherwise);
      Statements.erase(Item + 1, Statements.end());
      return;
    }
}

/// Whether an argument with an effect can take the place of Named in Body: it then runs once, and
/// before anything there reads memory.
static bool runsOnceAndFirst(const ExprRef &Body, const Variable *Named) {
  const auto ReadsWithoutIt = [&](const Expr &Node) {
    return (Node.Is == Expr::Dereference || Node.Is == Expr::Call) &&
           llvm::none_of(Node.Operands, [&](const ExprRef &Operand) {
             return countMentions(Operand, Named) != 0;
           });
  };
  return countMentions(Body, Named) == 1 && countNodes(Body, ReadsWithoutIt) == 0 &&
         isEagerIn(*Body, [&](const Expr &Node) { return Node.Named == Named; });
}

namespace {

class Inliner {
public:
  explicit Inliner(Program &Whole) : Whole(Whole) {}

  void run() {
    const std::vector<Function *> Used = Whole.usedFunctions();
    for (const Function *Fn : Used)
      forEachNode(Fn->Body, [&](const Expr &Node) {
        // An address or a recursion keeps the function, as a second call would.
        Calls[Node.Callee] += Node.Is == Expr::Call && Node.Callee != Fn ? 1 : 2;
      });
    // Until constants have done their work, it is not known which calls will remain.
    bool Changed = false;
    for (Function *Fn : Used)
      Changed |= reduceCalls(*Fn);
    if (Changed)
      return;
    for (Function *Fn : Used) {
      forEachBlock(Fn->Body, [&](Block &Statements) {
        for (Statement &Item : std::exchange(Statements, {}))
          expand(std::move(Item), *Fn, Statements);
      });
      simplify(*Fn, Whole);
    }
  }

private:
  /// Up to this, an expression is no harder to read than a call and its function.
  static constexpr size_t MostNodes = 12;
  /// A longer function is worth its name, even if it has one caller.
  static constexpr size_t MostStatements = 4;

  bool reduceCalls(Function &Fn) {
    bool Changed = false;
    rewrite(Fn.Body, [&](const ExprRef &Node) {
      ExprRef Reduced = Node->Is == Expr::Call && Node->Callee != &Fn ? reduce(Node) : Node;
      Changed |= Reduced != Node;
      return Reduced;
    });
    simplify(Fn, Whole);
    return Changed;
  }

  /// The parameters of a copy of Callee that are as good as constants for these Arguments.
  static Substitution constantsFor(const Function &Copy, ArrayRef<ExprRef> Arguments) {
    const Usages Uses = usagesIn(Copy.Body);
    Substitution Constants;
    for (const auto &[Parameter, Argument] : llvm::zip(Copy.Parameters, Arguments))
      if (const Usage Use = Uses.lookup(Parameter); Copy.Linked == Function::Inline &&
                                                    Argument->Is == Expr::Constant &&
                                                    Use.isFixed() && Use.Reads != 0)
        Constants[Parameter] = Argument;
    return Constants;
  }

  /// The call as an expression; or of a copy of its function, with fewer branches.
  ExprRef reduce(const ExprRef &Call) {
    Function Special = copyOf(*Call->Callee, Whole);
    const Substitution Constants = constantsFor(Special, Call->Operands);
    if (!Constants.empty()) {
      substitute(Special.Body, Constants);
      settle(Special);
    }
    // A function that the compiler may keep must not become copies of one that it has to inline.
    const auto IsForced = [](const Expr &Node) {
      return Node.Is == Expr::Call && Node.Callee->Linked == Function::Inline;
    };
    if (Special.Linked != Function::Inline && Calls.lookup(Call->Callee) != 1 &&
        Special.Body.size() == 1 && countNodes(Special.Body[0].Value, IsForced) != 0)
      return Call;
    // In place of one call, another with more arithmetic would be no gain.
    if (ExprRef Value = asExpression(Special, Call->Operands);
        Value && (Value->Is != Expr::Call || sizeOf(Value) <= sizeOf(Call)))
      return Value;
    return withFewerBranches(Call, Call->Operands);
  }

  /// The call, of a copy of its function without the branches that Arguments decide. The copy keeps
  /// its parameters, so that calls with other constants can share it.
  ExprRef withFewerBranches(const ExprRef &Call, ArrayRef<ExprRef> Arguments) {
    Function Copy = copyOf(*Call->Callee, Whole);
    const Substitution Constants = constantsFor(Copy, Arguments);
    bool Changed = false;
    rewrite(Copy.Body, [&](const ExprRef &Node) {
      ExprRef Better = Constants.empty() ? Node : decided(Node, Constants);
      Changed |= Better != Node;
      return Better;
    });
    if (!Changed)
      return Call;
    Expr Redirected = *Call;
    Redirected.Callee = Whole.add(std::move(Copy));
    settle(*Redirected.Callee);
    return makeExpr(std::move(Redirected));
  }

  /// Node, unless Constants decide it or something in the function that it calls.
  ExprRef decided(const ExprRef &Node, const Substitution &Constants) {
    const ExprRef Value = substitute(Node, Constants);
    if (Value == Node)
      return Node;
    if (Node->Is == Expr::Call)
      return withFewerBranches(Node, Value->Operands);
    // A zero leaves so little that it is always worth a copy.
    const bool IsDecided = Value->Is == Expr::Constant && (Node->Of->isBool() || Value->equals(0));
    return IsDecided ? Value : Node;
  }

  void settle(Function &Fn) {
    simplify(Fn, Whole);
    reduceCalls(Fn);
  }

  /// Null, unless Fn is one short expression that means the same with Arguments in it.
  static ExprRef asExpression(const Function &Fn, ArrayRef<ExprRef> Arguments) {
    const bool IsVoid = Fn.Result->Is == Type::Void;
    if (Fn.Body.size() > 1 ||
        (!Fn.Body.empty() && Fn.Body[0].Is != (IsVoid ? Statement::Evaluate : Statement::Return)))
      return nullptr;
    const ExprRef Body = Fn.Body.empty() ? nothing() : Fn.Body[0].Value;
    const Expr &Outermost = Body->Is == Expr::Cast ? *(*Body)[0] : *Body;
    const bool OnlyForwards = (Outermost.Is == Expr::Call || Outermost.Is == Expr::ExternalCall) &&
                              llvm::all_of(Outermost.Operands, isPure);
    const bool ActsLast = OnlyForwards || isPure(Body);
    if (hasWrite(Body) || sizeOf(Body) > (OnlyForwards ? 2 * MostNodes : MostNodes))
      return nullptr;
    const Usages Uses = usagesIn(Fn.Body);
    Substitution Values;
    ExprRef Effects = nothing();
    for (const auto &[Parameter, Argument] : llvm::zip(Fn.Parameters, Arguments)) {
      const Variable *Named = Parameter;
      const Usage Use = Uses.lookup(Named);
      const bool IsCheap = sizeOf(Argument) == 1 || isKnown(*Argument) ||
                           Argument->Is == Expr::Address ||
                           (Argument->Of->Is == Type::Record && isPlace(*Argument));
      const bool IsSplit = Argument->Is == Expr::Aggregate && !Use.IsUsedWhole && isPure(Argument);
      if (Use.IsAddressed || (Use.Reads > 1 && !IsCheap && !IsSplit))
        return nullptr;
      const bool KeepsItsOrder = isPure(Argument) ? ActsLast || isStable(Argument)
                                                  : ActsLast && runsOnceAndFirst(Body, Named);
      if (Use.Reads == 0)
        Effects = binary(",", Effects, Argument);
      else if (!KeepsItsOrder)
        return nullptr;
      Values[Named] = Argument;
    }
    return binary(",", Effects, substitute(Body, Values));
  }

  /// Whether a call of Callee is better written out in Caller.
  bool isWanted(const Expr &Call, const Function &Caller) const {
    const Function &Callee = *Call.Callee;
    if (&Callee == &Caller)
      return false;
    const size_t Length = countStatements(Callee.Body);
    const bool IsCallerShort = countStatements(Caller.Body) <= MostStatements;
    // Written out, a lambda or a result by reference needs no pointer.
    const bool TakesLocal = llvm::any_of(Call.Operands, [](const ExprRef &Argument) {
      return Argument->Is == Expr::Address && (*Argument)[0]->Of->Is != Type::Array &&
             rootOf(*(*Argument)[0]);
    });
    const bool TakesStruct = llvm::any_of(
        Call.Operands, [](const ExprRef &Argument) { return Argument->Is == Expr::Aggregate; });
    if (Calls.lookup(&Callee) != 1)
      return Callee.Linked == Function::Inline &&
             (TakesLocal ? Length < MostStatements
                         : Length == 1 && Callee.Result->Is == Type::Void);
    if (Callee.Linked == Function::Outline)
      return Caller.Linked != Function::Inline && IsCallerShort;
    return TakesLocal || TakesStruct || Length <= MostStatements || IsCallerShort;
  }

  /// Adds Item to Out, with the first call in it that can be written out.
  void expand(Statement Item, const Function &Caller, Block &Out) {
    const auto IsWanted = [&](const Expr &Node) {
      return Node.Is == Expr::Call && isWanted(Node, Caller);
    };
    // return a && f();   as   if (!a) return false; return f();
    if (Item.Is == Statement::Return && Item.Value && Item.Value->is(Expr::Binary, "&&") &&
        isEagerIn(*(*Item.Value)[1], IsWanted)) {
      Out.push_back({.Is = Statement::If,
                     .Value = unary("!", (*Item.Value)[0]),
                     .Body = {{.Is = Statement::Return, .Value = truth(false)}}});
      Item.Value = (*Item.Value)[1];
    }
    if (Item.Value && Item.Is != Statement::Loop)
      isEagerIn(*Item.Value,
                [&](const Expr &Node) { return IsWanted(Node) && writeOut(Node, Item, Out); });
    Out.push_back(std::move(Item));
  }

  /// Adds the callee's statements to Out, and leaves their result in Item. False if it has a return
  /// that cannot be written so.
  bool writeOut(const Expr &Call, Statement &Item, Block &Out) {
    Function Copy = copyOf(*Call.Callee, Whole);
    const ExprRef Around = Item.Value;
    const auto With = [&](const ExprRef &Result) {
      return rewrite(Around,
                     [&](const ExprRef &Node) { return Node.get() == &Call ? Result : Node; });
    };
    const Expr *Returned = Item.Is == Statement::Return ? Around.get() : nullptr;
    while (Returned && (Returned->Is == Expr::Cast || Returned->Is == Expr::Member))
      Returned = (*Returned)[0].get();
    const bool IsTail = Returned == &Call;
    ExprRef Result = nothing();
    if (IsTail) {
      forEachBlock(Copy.Body, [&](Block &Statements) {
        if (!Statements.empty() && Statements.back().Is == Statement::Return)
          Statements.back().Value = With(Statements.back().Value);
      });
    } else {
      removeEarlyReturns(Copy.Body);
      if (!Copy.Body.empty() && Copy.Body.back().Is == Statement::Return) {
        Result = Copy.Body.back().Value;
        Copy.Body.pop_back();
      }
      if (hasReturn(Copy.Body) ||
          countNodes(Around, [&](const Expr &Node) { return &Node == &Call; }) != 1)
        return false;
    }
    for (const auto &[Parameter, Argument] : llvm::zip(Copy.Parameters, Call.Operands)) {
      Parameter->IsTemporary = true;
      Out.push_back({.Is = Statement::Declare, .Value = Argument, .Declared = Parameter});
    }
    // The names in a short function mean little outside it.
    for (const Statement &Inner : Copy.Body)
      if (Inner.Declared && Copy.Body.size() <= MostStatements)
        Inner.Declared->IsTemporary = true;
    llvm::append_range(Out, Copy.Body);
    if (Result->Is != Expr::Nothing) {
      Variable *Held = Whole.add(Variable{.Name = "value", .Of = Call.Of, .IsTemporary = true});
      Out.push_back({.Is = Statement::Declare,
                     .Value = std::exchange(Result, local(Held)),
                     .Declared = Held});
    }
    if (IsTail)
      Item = {.Is = Statement::Evaluate, .Value = nothing()};
    else
      Item.Value = With(Result);
    return true;
  }

  Program &Whole;
  llvm::DenseMap<const Function *, size_t> Calls;
};

} // namespace

void inlineCalls(Program &Whole) { Inliner(Whole).run(); }

} // namespace espalier::c
