#include "translate/Printer.h"
#include "translate/Simplify.h"

namespace espalier::c {

namespace {

class AggregateLowering {
public:
  explicit AggregateLowering(Program &Whole) : Whole(Whole) {}

  void run(Block &Statements) {
    for (Statement &Item : std::exchange(Statements, {})) {
      const bool RunsOnce = Item.Is != Statement::Loop;
      Item.Value =
          lower(Item.Value, Item.Is == Statement::Declare, RunsOnce ? &Statements : nullptr);
      Item.Step = lower(Item.Step, /*IsInitializer=*/false, nullptr);
      if (Item.Declared && Item.Value)
        define(Item.Declared, Item.Value, Statements);
      else
        Statements.push_back(std::move(Item));
    }
  }

private:
  /// Clang keeps a constant struct among the data, where an address in it needs a relocation.
  static void define(Variable *Named, ExprRef Value, Block &Out) {
    Block Assignments;
    if (Value->Is == Expr::Aggregate &&
        countNodes(Value, [](const Expr &Node) { return Node.Named; }) == 0)
      Value = withoutAddresses(local(Named), Value, Assignments);
    Out.push_back({.Is = Statement::Declare, .Value = Value, .Declared = Named});
    llvm::append_range(Out, Assignments);
  }

  static ExprRef withoutAddresses(const ExprRef &Place, const ExprRef &Value, Block &Assignments) {
    if (Value->Of->Is == Type::Record && Value->Is == Expr::Aggregate) {
      std::vector<ExprRef> Parts;
      for (const auto &[Field, Part] : llvm::zip(Value->Of->Members->Fields, Value->Operands))
        Parts.push_back(withoutAddresses(member(Place, Field), Part, Assignments));
      return withOperands(*Value, std::move(Parts));
    }
    if (Value->Is == Expr::Constant ||
        (Value->Of->Is != Type::Pointer && Value->Of->Is != Type::Callback))
      return Value;
    Assignments.push_back({.Is = Statement::Evaluate, .Value = assignment("", Place, Value)});
    return zeroOf(Value->Of);
  }

  /// Before is where a declaration can go, if Value is sure to be evaluated there.
  ExprRef lower(const ExprRef &Value, bool IsInitializer, Block *Before) {
    if (!Value)
      return nullptr;
    const bool IsAggregate = Value->Is == Expr::Aggregate;
    Expr Node = *Value;
    for (size_t Index = 0; Index < Node.Operands.size(); ++Index)
      Node.Operands[Index] = lower(Node[Index], IsAggregate && (IsInitializer || Before),
                                   isEager(Node, Index) ? Before : nullptr);
    if (!IsAggregate || IsInitializer)
      return makeExpr(std::move(Node));
    if (Before)
      return declare(makeExpr(std::move(Node)), *Before);
    Node.Is = Expr::Call;
    Node.Callee = makerOf(Node.Of);
    return makeExpr(std::move(Node));
  }

  ExprRef declare(const ExprRef &Value, Block &Out) {
    const Struct &Members = *Value->Of->Members;
    Variable *Held =
        Whole.add(Variable{.Name = Members.IsExternal ? "whole" : Members.Name, .Of = Value->Of});
    define(Held, Value, Out);
    return local(Held);
  }

  Function *makerOf(const TypeRef &Of) {
    Function *&Maker = Makers[Of->Members];
    if (Maker)
      return Maker;
    Maker = Whole.add(
        Function{.Name = "make_" + Of->Members->Name, .Linked = Function::Inline, .Result = Of});
    Expr Value{.Is = Expr::Aggregate, .Of = Of};
    for (const Variable *Field : Of->Members->Fields)
      Value.Operands.push_back(local(Maker->Parameters.emplace_back(Whole.add(*Field))));
    const ExprRef Held = declare(makeExpr(std::move(Value)), Maker->Body);
    Maker->Body.push_back({.Is = Statement::Return, .Value = Held});
    return Maker;
  }

  Program &Whole;
  llvm::DenseMap<const Struct *, Function *> Makers;
};

} // namespace

void lowerAggregates(Program &Whole) {
  AggregateLowering Lowering(Whole);
  for (Function *Fn : Whole.usedFunctions())
    forEachBlock(Fn->Body, [&](Block &Statements) { Lowering.run(Statements); });
}

} // namespace espalier::c
