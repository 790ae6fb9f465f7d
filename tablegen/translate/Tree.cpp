#include "translate/Tree.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace espalier::c {

std::vector<Function *> reachedFrom(ArrayRef<Function *> Roots) {
  std::vector<Function *> Order;
  llvm::DenseSet<Function *> Seen;
  const std::function<void(Function *)> Visit = [&](Function *Fn) {
    if (!Fn || !Seen.insert(Fn).second)
      return;
    forEachNode(Fn->Body, [&](const Expr &Node) { Visit(Node.Callee); });
    Order.push_back(Fn);
  };
  llvm::for_each(Roots, Visit);
  return Order;
}

std::vector<Function *> Program::usedFunctions() const { return reachedFrom(Exports); }

void forEachStatement(ArrayRef<Statement> Statements, function_ref<void(const Statement &)> Visit) {
  for (const Statement &Item : Statements) {
    Visit(Item);
    forEachStatement(Item.Body, Visit);
    forEachStatement(Item.Otherwise, Visit);
  }
}

void forEachNode(const ExprRef &Root, function_ref<void(const Expr &)> Visit) {
  if (!Root)
    return;
  Visit(*Root);
  for (const ExprRef &Operand : Root->Operands)
    forEachNode(Operand, Visit);
}

void forEachNode(ArrayRef<Statement> Statements, function_ref<void(const Expr &)> Visit) {
  forEachStatement(Statements, [&](const Statement &Item) {
    forEachNode(Item.Value, Visit);
    forEachNode(Item.Step, Visit);
  });
}

size_t countNodes(const ExprRef &Root, function_ref<bool(const Expr &)> Counts) {
  size_t Count = 0;
  forEachNode(Root, [&](const Expr &Node) { Count += Counts(Node) ? 1 : 0; });
  return Count;
}

size_t sizeOf(const ExprRef &Value) {
  return countNodes(Value, [](const Expr &Node) { return Node.Is != Expr::Cast; });
}

bool hasWrite(const ExprRef &Value) {
  return countNodes(Value, [](const Expr &Node) { return Node.writes(); }) != 0;
}

size_t countMentions(const ExprRef &Root, const Variable *Sought) {
  return countNodes(Root, [&](const Expr &Node) { return Node.Named == Sought; });
}

size_t countMentions(ArrayRef<Statement> Statements, const Variable *Sought) {
  size_t Count = 0;
  forEachNode(Statements, [&](const Expr &Node) { Count += Node.Named == Sought ? 1 : 0; });
  return Count;
}

size_t countStatements(ArrayRef<Statement> Statements) {
  size_t Count = 0;
  forEachStatement(Statements, [&](const Statement &) { ++Count; });
  return Count;
}

const Expr *outerPlace(const Expr &Place) {
  if (Place.Is != Expr::Dereference)
    return Place.Is == Expr::Member ? Place[0].get() : nullptr;
  const Expr &Start = Place[0]->is(Expr::Binary, "+") ? *(*Place[0])[0] : *Place[0];
  return Start.Is == Expr::Address && Start[0]->Of->Is == Type::Array ? Start[0].get() : nullptr;
}

Variable *rootOf(const Expr &Place) {
  if (const Expr *Outer = outerPlace(Place))
    return rootOf(*Outer);
  return Place.Is == Expr::Local ? Place.Named : nullptr;
}

bool isPlace(const Expr &Value) {
  if (Value.Is == Expr::Member)
    return isPlace(*Value[0]);
  return Value.Is == Expr::Local || Value.Is == Expr::Dereference;
}

bool isConstPlace(const Expr &Place) {
  if (Place.Is == Expr::Member)
    return isConstPlace(*Place[0]);
  if (Place.Is == Expr::Dereference)
    return Place[0]->Of->OfElement.IsConst;
  return Place.Is != Expr::Local || Place.Named->IsConst;
}

bool isPureExternal(const Expr &Call) { return !Call.Text.empty() && Call.Of->Is != Type::Void; }

bool isPure(const ExprRef &Value) {
  return countNodes(Value, [](const Expr &Node) {
           if (Node.Is == Expr::ExternalCall)
             return !isPureExternal(Node);
           return Node.writes() || (Node.Is == Expr::Call && !Node.Callee->IsPure);
         }) == 0;
}

static bool isStablePlace(const Expr &Place) {
  if (Place.Is == Expr::Member)
    return isStablePlace(*Place[0]);
  return Place.Is == Expr::Local || (Place.Is == Expr::Dereference && isStable(Place[0]));
}

bool isStable(const ExprRef &Value) {
  switch (Value->Is) {
  case Expr::Address:
    return isStablePlace(*(*Value)[0]);
  case Expr::Local:
    return !Value->Named->IsAddressed;
  case Expr::Dereference:
  case Expr::Call:
  case Expr::ExternalCall:
    return false;
  default:
    return !Value->writes() && llvm::all_of(Value->Operands, isStable);
  }
}

bool isEqual(const Expr &Left, const Expr &Right) {
  const auto AreEqual = [](const ExprRef &One, const ExprRef &Other) {
    return isEqual(*One, *Other);
  };
  return Left.Is == Right.Is && Left.Value == Right.Value && Left.Named == Right.Named &&
         Left.Callee == Right.Callee && (Left.Is == Expr::Constant || Left.Text == Right.Text) &&
         isSame(Left.Of, Right.Of) &&
         std::equal(Left.Operands.begin(), Left.Operands.end(), Right.Operands.begin(),
                    Right.Operands.end(), AreEqual);
}

bool isEager(const Expr &Parent, size_t Index) {
  const bool IsOrdered = Parent.Is == Expr::Choice || Parent.is(Expr::Binary, "&&") ||
                         Parent.is(Expr::Binary, "||") || Parent.is(Expr::Binary, ",");
  return Index == 0 || !IsOrdered;
}

bool isEagerIn(const Expr &Value, function_ref<bool(const Expr &)> IsSought) {
  for (size_t Index = 0; Index < Value.Operands.size(); ++Index)
    if (isEager(Value, Index) && isEagerIn(*Value[Index], IsSought))
      return true;
  return IsSought(Value);
}

bool hasJump(ArrayRef<Statement> Statements, Statement::Kind Kind) {
  return llvm::any_of(Statements, [&](const Statement &Item) {
    return Item.Is == Kind || (Item.Is != Statement::Loop &&
                               (hasJump(Item.Body, Kind) || hasJump(Item.Otherwise, Kind)));
  });
}

bool leaves(ArrayRef<Statement> Statements) {
  if (Statements.empty())
    return false;
  const Statement &Last = Statements.back();
  switch (Last.Is) {
  case Statement::If:
  case Statement::IfTarget:
    return leaves(Last.Body) && leaves(Last.Otherwise);
  case Statement::Loop:
    return !Last.Value && !hasJump(Last.Body, Statement::Break);
  case Statement::Switch:
    return llvm::any_of(Last.Body, [](const Statement &Case) { return !Case.Value; }) &&
           llvm::all_of(Last.Body, [](const Statement &Case) { return leaves(Case.Body); });
  default:
    return Last.Is == Statement::Return || Last.Is == Statement::Break ||
           Last.Is == Statement::Continue;
  }
}

std::string fingerprintOf(const Function &Fn) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  llvm::DenseMap<const Variable *, size_t> Numbers;
  const auto Declare = [&](const Variable *Declared) {
    Numbers.try_emplace(Declared, Numbers.size());
    Out << keyOf(*Declared->Of) << ';';
  };
  const auto Describe = [&](const Expr &Node) {
    Out << Node.Is << ' ' << keyOf(*Node.Of) << ' ' << Node.Text << ' ' << Node.Value << ' '
        << Node.Operands.size() << ' ' << Node.Callee << ' ';
    if (Node.Is == Expr::Local)
      Out << Numbers.lookup(Node.Named);
    else
      Out << Node.Named;
    Out << ';';
  };
  Out << Fn.Linked << keyOf(*Fn.Result);
  llvm::for_each(Fn.Parameters, Declare);
  forEachStatement(Fn.Body, [&](const Statement &Item) {
    Out << '\n' << Item.Is << ' ' << Item.Body.size() << ' ' << Item.Otherwise.size() << Item.Text;
    if (Item.Declared)
      Declare(Item.Declared);
    forEachNode(Item.Value, Describe);
    Out << '|';
    forEachNode(Item.Step, Describe);
  });
  return Text;
}

} // namespace espalier::c
