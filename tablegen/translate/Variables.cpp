#include "translate/Simplify.h"

namespace espalier::c {

static Variable *assignedLocal(const Statement &Item) {
  const bool Assigns = Item.Is == Statement::Evaluate && Item.Value->Is == Expr::Assignment &&
                       (*Item.Value)[0]->Is == Expr::Local;
  return Assigns ? (*Item.Value)[0]->Named : nullptr;
}

static void markAddressed(Function &Fn) {
  const Usages Uses = usagesIn(Fn.Body);
  const auto Mark = [&](Variable *Named) { Named->IsAddressed = Uses.lookup(Named).IsAddressed; };
  llvm::for_each(Fn.Parameters, Mark);
  forEachStatement(Fn.Body, [&](const Statement &Item) {
    if (Item.Declared)
      Mark(Item.Declared);
  });
}

/// Makes a variable of each field, where a struct is only used through those.
static void splitStructs(Function &Fn, Program &Whole) {
  const Usages Uses = usagesIn(Fn.Body);
  llvm::DenseMap<std::pair<const Variable *, const Variable *>, Variable *> Parts;
  forEachBlock(Fn.Body, [&](Block &Statements) {
    for (Statement &Item : std::exchange(Statements, {})) {
      const Variable *Outer = Item.Declared;
      if (!Outer || Outer->Of->Is != Type::Record || Uses.lookup(Outer).IsUsedWhole ||
          (Item.Value && Item.Value->Is != Expr::Aggregate)) {
        Statements.push_back(std::move(Item));
        continue;
      }
      const std::vector<Variable *> &Fields = Outer->Of->Members->Fields;
      for (size_t Index = 0; Index < Fields.size(); ++Index) {
        const StringRef Field = StringRef(Fields[Index]->Name).rtrim('_');
        Variable Part = *Outer;
        Part.Of = Fields[Index]->Of;
        if (Outer->IsTemporary || Outer->Name == "self")
          Part.Name = Field.str();
        else if (Fields.size() > 1)
          Part.Name += "_" + Field.str();
        Statements.push_back({.Is = Statement::Declare,
                              .Value = Item.Value ? (*Item.Value)[Index] : nullptr,
                              .Declared = Parts[{Outer, Fields[Index]}] = Whole.add(Part)});
      }
    }
  });
  rewrite(Fn.Body, [&](const ExprRef &Node) {
    const bool IsField = Node->Is == Expr::Member && (*Node)[0]->Is == Expr::Local;
    Variable *Part = IsField ? Parts.lookup({(*Node)[0]->Named, Node->Named}) : nullptr;
    return Part ? local(Part) : Node;
  });
}

/// Whether it always has one value, and is as short to write as a variable that holds it.
static bool isAlias(const Expr &Value, const Usages &Uses) {
  switch (Value.Is) {
  case Expr::Local:
    return Uses.lookup(Value.Named).isFixed();
  case Expr::Member:
    return isAlias(*Value[0], Uses);
  case Expr::Cast:
    return holdsAllOf(*Value.Of, *Value[0]->Of) && isAlias(*Value[0], Uses);
  case Expr::Address: {
    const Expr *Place = Value[0].get();
    while (Place->Is == Expr::Member)
      Place = (*Place)[0].get();
    return Place->Is == Expr::Local || isAlias(*(*Place)[0], Uses);
  }
  default:
    return isKnown(Value);
  }
}

/// For a variable that is to stand for Other too.
static void keepBetterName(Variable &Kept, const Variable &Other) {
  if (Kept.Name == "self" || (Kept.IsTemporary && (!Other.IsTemporary || Kept.Name == "value"))) {
    Kept.Name = Other.Name;
    Kept.IsTemporary = Other.IsTemporary;
  }
}

static void replaceAliases(Function &Fn) {
  const Usages Uses = usagesIn(Fn.Body);
  Substitution Values;
  forEachStatement(Fn.Body, [&](const Statement &Item) {
    if (!Item.Declared || !Item.Value || !Uses.lookup(Item.Declared).isFixed() ||
        !isAlias(*Item.Value, Uses))
      return;
    const ExprRef Value = Values[Item.Declared] = substitute(Item.Value, Values);
    const Expr &Source = Value->Is == Expr::Cast ? *(*Value)[0] : *Value;
    if (Source.Is == Expr::Local)
      keepBetterName(*Source.Named, *Item.Declared);
  });
  substitute(Fn.Body, Values);
}

static void forgetWrites(const ExprRef &Value, Substitution &Known) {
  forEachNode(Value, [&](const Expr &Node) {
    if (Node.writes())
      Known.erase(rootOf(*Node[0]));
  });
}

static void forgetWrites(const Statement &Outer, Substitution &Known) {
  forEachStatement(Outer, [&](const Statement &Item) {
    forgetWrites(Item.Value, Known);
    forgetWrites(Item.Step, Known);
  });
}

/// Follows the constants that variables hold until they are next written.
static void propagateConstants(Block &Statements, Substitution Known) {
  for (Statement &Item : Statements) {
    if (Item.Is == Statement::Loop) {
      if (Item.Value && isPure(Item.Value) && substitute(Item.Value, Known)->equals(0))
        Item.Value = truth(false);
      forgetWrites(Item, Known);
      Item.Step = substitute(Item.Step, Known);
    }
    Variable *Target = Item.Declared;
    ExprRef Stored;
    if (Variable *Assigned = assignedLocal(Item)) {
      const Expr &Update = *Item.Value;
      forgetWrites(Update[1], Known);
      Stored = substitute(Update[1], Known);
      const ExprRef Before = Update.Text.empty() ? nullptr : Known.lookup(Assigned);
      if (Before)
        Stored = convert(binary(Update.Text, Before, Stored), Assigned->Of);
      const std::string Operator = Before ? "" : Update.Text;
      Item.Value = assignment(Operator, Update[0], Stored);
      Known.erase(Assigned);
      Target = Operator.empty() ? Assigned : nullptr;
    } else {
      forgetWrites(Item.Value, Known);
      Stored = Item.Value = substitute(Item.Value, Known);
    }
    if (Target && Stored && !Target->IsAddressed && Stored->Is == Expr::Constant)
      Known[Target] = Stored;
    propagateConstants(Item.Body, Known);
    propagateConstants(Item.Otherwise, Known);
    if (!Item.Body.empty() || !Item.Otherwise.empty())
      forgetWrites(Item, Known);
  }
}

static void dropUnread(Function &Fn) {
  const Usages Uses = usagesIn(Fn.Body);
  const auto IsUnread = [&](const Variable *Named) {
    return Named && Uses.lookup(Named).Reads == 0 && !Uses.lookup(Named).IsAddressed;
  };
  rewrite(Fn.Body, [&](const ExprRef &Node) {
    if (!Node->writes() || !IsUnread(rootOf(*(*Node)[0])))
      return Node;
    return effectsOfOperands(*Node);
  });
  forEachBlock(Fn.Body, [&](Block &Statements) {
    for (Statement &Item : Statements)
      if (IsUnread(Item.Declared))
        Item = {.Is = Statement::Evaluate, .Value = Item.Value ? Item.Value : nothing()};
  });
}

/// Whether the value of a variable that is read once can stand in the statement after it.
static bool canMoveInto(const Statement &Declaration, const Statement &Next) {
  // A name that its author chose says more than the expression, unless the use is all but that.
  constexpr size_t MostNodesOfTemporary = 24, MostNodesAround = 3;
  const Variable *Named = Declaration.Declared;
  if (Next.Is == Statement::Loop || !Next.Value || countMentions(Next.Value, Named) != 1 ||
      Named->Of->Is == Type::Array)
    return false;
  const size_t Around = sizeOf(Next.Value);
  const bool IsBare = Around == 1 || (Around <= MostNodesAround && Next.Is == Statement::Return);
  if (!IsBare &&
      !(Named->IsTemporary && Around + sizeOf(Declaration.Value) <= MostNodesOfTemporary))
    return false;
  const Expr &Use = *Next.Value;
  if (Declaration.Value->Is == Expr::Aggregate && Use.Is != Expr::Local)
    return false;
  if (isPure(Declaration.Value)) {
    const bool ActsLast =
        Use.Is == Expr::Assignment || Use.Is == Expr::Call || Use.Is == Expr::ExternalCall;
    return isPure(Next.Value) || (ActsLast && llvm::all_of(Use.Operands, isPure));
  }
  const ExprRef Rest =
      Use.is(Expr::Assignment, "") && Use[0]->Is == Expr::Local ? Use[1] : Next.Value;
  return !hasWrite(Declaration.Value) && isStable(Rest) &&
         isEagerIn(*Rest, [&](const Expr &Node) { return Node.Named == Named; });
}

/// Shortens the life of the variable that Statements[At] declares, in the first way that applies.
static void shortenLife(Block &Statements, size_t At, const Usage &Use) {
  Statement &Declaration = Statements[At];
  Variable *Named = Declaration.Declared;
  const llvm::MutableArrayRef<Statement> Rest =
      llvm::MutableArrayRef<Statement>(Statements).drop_front(At + 1);
  const auto Mentions = [&](const Statement &Item) { return countMentions(Item, Named) != 0; };
  Statement *First = llvm::find_if(Rest, Mentions);
  if (Use.IsAddressed || First == Rest.end())
    return;
  const Statement Idle{.Is = Statement::Evaluate, .Value = nothing()};
  // T x = a; x = b;
  if (assignedLocal(*First) == Named && First->Value->Text.empty() &&
      countMentions(First->Value, Named) == 1 &&
      (!Declaration.Value || isPure(Declaration.Value))) {
    *First = {.Is = Statement::Declare, .Value = (*First->Value)[1], .Declared = Named};
    Declaration = Idle;
    return;
  }
  Statement &Last = *llvm::find_if(llvm::reverse(Rest), Mentions);
  // Only one branch of an #if uses it, so on other targets a compiler would warn.
  if (&Last == First && First->Is == Statement::IfTarget &&
      (!Declaration.Value || isKnown(*Declaration.Value)) &&
      (countMentions(First->Body, Named) == 0 || countMentions(First->Otherwise, Named) == 0)) {
    Block &Branch = countMentions(First->Body, Named) == 0 ? First->Otherwise : First->Body;
    Branch.insert(Branch.begin(), std::exchange(Declaration, Idle));
    return;
  }
  // x = b; and no more of x
  if (assignedLocal(Last) == Named) {
    Last.Value = (*Last.Value)[1];
    return;
  }
  // T x = a; f(x);
  if (Declaration.Value && Use.Reads == 1 && Use.Writes == 0 && canMoveInto(Declaration, Rest[0])) {
    Rest[0].Value = substitute(Rest[0].Value, {{Named, Declaration.Value}});
    Declaration = Idle;
  }
}

/// T x; x.a = 1; x.b = 2;
static void gatherFields(llvm::MutableArrayRef<Statement> Statements) {
  Statement &Declaration = Statements[0];
  Variable *Named = Declaration.Declared;
  if (Declaration.Value || Named->Of->Is != Type::Record ||
      Statements.size() <= Named->Of->Members->Fields.size())
    return;
  Expr Whole{.Is = Expr::Aggregate, .Of = Named->Of};
  for (Variable *Field : Named->Of->Members->Fields) {
    const Statement &Item = Statements[1 + Whole.Operands.size()];
    if (Item.Is != Statement::Evaluate || !Item.Value->is(Expr::Assignment, ""))
      return;
    const ExprRef &Value = (*Item.Value)[1];
    if (!isEqual(*(*Item.Value)[0], *member(local(Named), Field)) || !isPure(Value) ||
        countMentions(Value, Named) != 0)
      return;
    Whole.Operands.push_back(Value);
  }
  for (Statement &Item : Statements.slice(1, Whole.Operands.size()))
    Item.Value = nothing();
  Declaration.Value = makeExpr(std::move(Whole));
}

/// T y = x; and no more of x, which is one of Declared
static void mergeCopies(Block &Statements, std::vector<Variable *> Declared) {
  for (size_t At = 0; At < Statements.size(); ++At) {
    Statement &Item = Statements[At];
    Variable *Copy = Item.Declared;
    if (!Copy)
      continue;
    Variable *Source = Item.Value && Item.Value->Is == Expr::Local ? Item.Value->Named : nullptr;
    const llvm::MutableArrayRef<Statement> Rest =
        llvm::MutableArrayRef<Statement>(Statements).drop_front(At + 1);
    if (!llvm::is_contained(Declared, Source) || Source->IsAddressed ||
        countMentions(Rest, Source) != 0) {
      Declared.push_back(Copy);
      continue;
    }
    keepBetterName(*Source, *Copy);
    Source->IsConst &= Copy->IsConst;
    Source->IsAddressed = Copy->IsAddressed;
    substitute(Rest, {{Copy, local(Source)}});
    Item = {.Is = Statement::Evaluate, .Value = nothing()};
  }
}

void simplifyVariables(Function &Fn, Program &Whole) {
  splitStructs(Fn, Whole);
  replaceAliases(Fn);
  dropUnread(Fn);
  markAddressed(Fn);
  propagateConstants(Fn.Body, Substitution());
  const Usages Uses = usagesIn(Fn.Body);
  forEachBlock(Fn.Body, [&](Block &Statements) {
    for (size_t At = 0; At < Statements.size(); ++At)
      if (const Variable *Named = Statements[At].Declared) {
        gatherFields(llvm::MutableArrayRef<Statement>(Statements).drop_front(At));
        shortenLife(Statements, At, Uses.lookup(Named));
      }
    mergeCopies(Statements, &Statements == &Fn.Body ? Fn.Parameters : std::vector<Variable *>());
  });
}

} // namespace espalier::c
