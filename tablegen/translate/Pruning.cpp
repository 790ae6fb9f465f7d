#include "translate/Simplify.h"

#include "llvm/ADT/DenseSet.h"

namespace espalier::c {

namespace {

/// Finds the variables that are only ever given one known value.
class SoleValues {
public:
  void note(const Variable *Named, const ExprRef &Value) {
    const auto [Entry, IsFirst] = Values.try_emplace(Named, Value);
    if (!Value || !isKnown(*Value) || (Entry->second && !isEqual(*Entry->second, *Value)))
      Entry->second = nullptr;
  }
  ExprRef of(const Variable *Named) const { return Values.lookup(Named); }

private:
  Substitution Values;
};

} // namespace

/// Operands, less those for Dropped. One with an effect is kept in front of Node.
static ExprRef without(const Expr &Node, ArrayRef<Variable *> Slots,
                       const llvm::DenseSet<const Variable *> &Dropped) {
  std::vector<ExprRef> Kept;
  ExprRef Effects = nothing();
  for (const auto &[Slot, Operand] : llvm::zip(Slots, Node.Operands))
    if (Dropped.contains(Slot))
      Effects = binary(",", Effects, Operand);
    else
      Kept.push_back(Operand);
  return binary(",", Effects, withOperands(Node, std::move(Kept)));
}

static void pruneParameters(ArrayRef<Function *> Used) {
  SoleValues Sole;
  llvm::DenseSet<const Function *> Fixed;
  for (const Function *Fn : Used)
    forEachNode(Fn->Body, [&](const Expr &Node) {
      if (Node.Is == Expr::FunctionAddress)
        Fixed.insert(Node.Callee);
      if (Node.Is == Expr::Call)
        for (const auto &[Parameter, Argument] : llvm::zip(Node.Callee->Parameters, Node.Operands))
          Sole.note(Parameter, Argument);
    });
  llvm::DenseSet<const Variable *> Dropped;
  for (Function *Fn : Used) {
    if (Fn->Linked == Function::Exported || Fixed.contains(Fn))
      continue;
    for (Variable *Parameter : Fn->Parameters) {
      const ExprRef Value = Sole.of(Parameter);
      const bool IsUsed = countMentions(Fn->Body, Parameter) != 0;
      if (IsUsed && Value)
        Fn->Body.insert(Fn->Body.begin(),
                        {.Is = Statement::Declare, .Value = Value, .Declared = Parameter});
      if (!IsUsed || Value)
        Dropped.insert(Parameter);
    }
  }
  for (Function *Fn : Used)
    rewrite(Fn->Body, [&](const ExprRef &Node) {
      return Node->Is == Expr::Call ? without(*Node, Node->Callee->Parameters, Dropped) : Node;
    });
  for (Function *Fn : Used)
    std::erase_if(Fn->Parameters,
                  [&](const Variable *Parameter) { return Dropped.contains(Parameter); });
}

static bool liesIn(const Expr &Place, const llvm::DenseSet<const Variable *> &Fields) {
  const Expr *Outer = outerPlace(Place);
  return Outer && (Fields.contains(Place.Named) || liesIn(*Outer, Fields));
}

static void pruneFields(Program &Whole, ArrayRef<Function *> Used) {
  SoleValues Sole;
  Usages Uses;
  for (const Function *Fn : Used) {
    addUsages(Fn->Body, Uses);
    forEachNode(Fn->Body, [&](const Expr &Node) {
      if (Node.Is == Expr::Aggregate && Node.Of->Is == Type::Record)
        for (const auto &[Field, Value] : llvm::zip(Node.Of->Members->Fields, Node.Operands))
          Sole.note(Field, Value);
      else if (Node.writes() && Node[0]->Is == Expr::Member)
        Sole.note(Node[0]->Named, Node.is(Expr::Assignment, "") ? Node[1] : nullptr);
    });
  }
  llvm::DenseSet<const Variable *> Dropped;
  for (const Struct &Owner : Whole.Structs)
    for (const Variable *Field : Owner.Fields)
      if (const Usage Use = Uses.lookup(Field);
          !Owner.IsExternal && !Use.IsAddressed && (Use.Reads == 0 || Sole.of(Field)))
        Dropped.insert(Field);
  for (Function *Fn : Used) {
    // Writes go first, or their targets would be taken for reads.
    rewrite(Fn->Body, [&](const ExprRef &Node) {
      if (!Node->writes() || !liesIn(*(*Node)[0], Dropped))
        return Node;
      return binary(",", (*Node)[0], Node->Is == Expr::Assignment ? (*Node)[1] : nothing());
    });
    rewrite(Fn->Body, [&](const ExprRef &Node) {
      const bool IsSole =
          Node->Is == Expr::Member && Dropped.contains(Node->Named) && Sole.of(Node->Named);
      return IsSole ? binary(",", (*Node)[0], Sole.of(Node->Named)) : Node;
    });
    rewrite(Fn->Body, [&](const ExprRef &Node) {
      const bool IsStruct = Node->Is == Expr::Aggregate && Node->Of->Is == Type::Record;
      return IsStruct ? without(*Node, Node->Of->Members->Fields, Dropped) : Node;
    });
  }
  for (Struct &Owner : Whole.Structs)
    std::erase_if(Owner.Fields, [&](const Variable *Field) { return Dropped.contains(Field); });
}

void pruneInterfaces(Program &Whole) {
  const std::vector<Function *> Used = Whole.usedFunctions();
  pruneParameters(Used);
  pruneFields(Whole, Used);
}

} // namespace espalier::c
