// All but the binary operators, which are in Arithmetic.cpp.
#include "translate/Folding.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MathExtras.h"

namespace espalier::c {

ExprRef makeExpr(Expr Described) { return std::make_shared<const Expr>(std::move(Described)); }

ExprRef constant(uint64_t Value, TypeRef Of, StringRef Name) {
  return makeExpr({.Is = Expr::Constant, .Of = std::move(Of), .Text = Name.str(), .Value = Value});
}

ExprRef verbatim(StringRef Text, TypeRef Of) {
  return makeExpr({.Is = Expr::Verbatim, .Of = std::move(Of), .Text = Text.str()});
}

ExprRef nothing(TypeRef Of) { return makeExpr({.Is = Expr::Nothing, .Of = std::move(Of)}); }

ExprRef zeroOf(const TypeRef &Of) {
  if (Of->Is != Type::Record && Of->Is != Type::Array)
    return constant(0, Of);
  Expr Zeros{.Is = Expr::Aggregate, .Of = Of};
  if (Of->Is == Type::Record)
    for (const Variable *Field : Of->Members->Fields)
      Zeros.Operands.push_back(zeroOf(Field->Of));
  return makeExpr(std::move(Zeros));
}

ExprRef local(Variable *Named) {
  return makeExpr({.Is = Expr::Local, .Of = Named->Of, .Named = Named});
}

ExprRef member(const ExprRef &Object, Variable *Field) {
  if (Object->Is == Expr::Aggregate && isPure(Object)) {
    const std::vector<Variable *> &Fields = Object->Of->Members->Fields;
    return Object->Operands.begin()[llvm::find(Fields, Field) - Fields.begin()];
  }
  return makeExpr({.Is = Expr::Member, .Of = Field->Of, .Operands = {Object}, .Named = Field});
}

ExprRef dereference(const ExprRef &Pointer) {
  assert(Pointer->Of->Is == Type::Pointer && !Pointer->Of->OfElement.InFlash);
  if (Pointer->Is == Expr::Address && isSame((*Pointer)[0]->Of, Pointer->Of->Element))
    return (*Pointer)[0];
  return makeExpr({.Is = Expr::Dereference, .Of = Pointer->Of->Element, .Operands = {Pointer}});
}

ExprRef addressOf(const ExprRef &Place) {
  assert(isPlace(*Place) && "C has no address for a temporary");
  if (Place->Is == Expr::Dereference)
    return (*Place)[0];
  const TypeRef &Target = Place->Of->Is == Type::Array ? Place->Of->Element : Place->Of;
  return makeExpr({.Is = Expr::Address,
                   .Of = pointerTo(Target, {.IsConst = isConstPlace(*Place)}),
                   .Operands = {Place}});
}

ExprRef decayed(const ExprRef &Value) {
  return Value->Of->Is == Type::Array ? addressOf(Value) : Value;
}

bool fitsIn(const Expr &Value, const Type &To) {
  if (Value.Of->Is != Type::Integer || To.Is != Type::Integer)
    return false;
  const std::optional<uint64_t> Greatest = greatestOf(Value);
  return holdsAllOf(To, *Value.Of) || (Greatest && *Greatest <= To.greatestEverywhere());
}

/// Null where the result depends on the target.
static ExprRef convertConstant(const Expr &Known, const TypeRef &To) {
  if (Known.Value == 0 && To->Is != Type::Opaque)
    return constant(0, To);
  if (To->Is != Type::Integer || Known.isNpos())
    return nullptr;
  const unsigned Bits = To->Sizes[0].Bits;
  uint64_t Value = Known.Value;
  if (To->hasFixedWidth() && To->Name != "char" && Bits < 64)
    Value = To->isUnsigned() ? Value & llvm::maxUIntN(Bits)
                             : static_cast<uint64_t>(llvm::SignExtend64(Value, Bits));
  const bool IsMinusOne = Value == UINT64_MAX && !Known.Of->isUnsigned();
  // A target whose size_t is too narrow for an index refuses the whole table.
  const uint64_t Greatest = To->isSize() ? UINT32_MAX : To->greatestEverywhere();
  const bool IsPortable = (To->hasFixedWidth() && To->Name != "char") || Value <= Greatest ||
                          (IsMinusOne && (To->isSize() || To->Name == "int"));
  return IsPortable ? constant(Value, To, Value == Known.Value ? Known.Text : "") : nullptr;
}

/// The low bits of a sum or a product need only the low bits of its operands.
static ExprRef truncateArithmetic(const Expr &Value, const TypeRef &To) {
  const bool IsModular =
      Value.is(Expr::Binary, "+") || Value.is(Expr::Binary, "-") || Value.is(Expr::Binary, "*");
  if (!IsModular || !To->isUnsigned() || !isSame(To, promoted(To)) ||
      !isAtLeastAsWide(*Value.Of, *To))
    return nullptr;
  const ExprRef Left = convert(Value[0], To), Right = convert(Value[1], To);
  if (Left->Is == Expr::Cast || Right->Is == Expr::Cast)
    return nullptr;
  return binary(Value.Text, Left, Right);
}

static bool isConstantChoice(const Expr &Value) {
  return Value.Is == Expr::Choice &&
         (Value[1]->Is == Expr::Constant || Value[2]->Is == Expr::Constant);
}

ExprRef convert(const ExprRef &Given, const TypeRef &To) {
  ExprRef Value = To->Is == Type::Array ? Given : decayed(Given);
  const Expr &From = *Value;
  if (isSame(From.Of, To))
    return Value;
  if (To->Is == Type::Void)
    return effectsOf(Value);
  if (To->isBool())
    return binary("!=", Value, constant(0, From.Of));
  if (From.is(Expr::Binary, ","))
    return binary(",", From[0], convert(From[1], To));
  if (From.Is == Expr::Constant)
    if (ExprRef Folded = convertConstant(From, To))
      return Folded;
  if (From.Is == Expr::Cast) {
    const Type &Inner = *From[0]->Of;
    const bool Truncates = Inner.Is == Type::Integer && isAtLeastAsWide(*From.Of, *To);
    if (Truncates || fitsIn(*From[0], *From.Of) || Inner.Is == Type::Pointer)
      return convert(From[0], To);
  }
  if (isConstantChoice(From) && To->Is == Type::Integer && isSame(To, promoted(To)))
    return choice(From[0], convert(From[1], To), convert(From[2], To));
  if (ExprRef Narrowed = truncateArithmetic(From, To))
    return Narrowed;
  // C adds `const` by itself.
  if (From.Of->Is == Type::Pointer && To->Is == Type::Pointer &&
      isSame(From.Of->Element, To->Element) && To->OfElement == Qualifiers{.IsConst = true} &&
      From.Of->OfElement == Qualifiers{})
    return Value;
  return makeExpr({.Is = Expr::Cast, .Of = To, .Operands = {Value}});
}

static ExprRef negation(const ExprRef &Value) {
  const Expr &Operand = *Value;
  if (Operand.Is == Expr::Constant)
    return truth(Operand.Value == 0);
  if (Operand.is(Expr::Unary, "!"))
    return Operand[0];
  if (Operand.is(Expr::Binary, ","))
    return binary(",", Operand[0], negation(Operand[1]));
  if (Operand.Is == Expr::Binary && isComparison(Operand.Text))
    return binary(llvm::StringSwitch<StringRef>(Operand.Text)
                      .Case("==", "!=")
                      .Case("!=", "==")
                      .Case("<", ">=")
                      .Case(">=", "<")
                      .Case(">", "<=")
                      .Case("<=", ">"),
                  Operand[0], Operand[1]);
  return makeExpr({.Is = Expr::Unary, .Of = boolType(), .Operands = {Value}, .Text = "!"});
}

ExprRef unary(StringRef Operator, const ExprRef &Operand) {
  if (Operator == "!")
    return negation(convert(Operand, boolType()));
  const TypeRef Result = promoted(Operand->Of);
  if (Operand->Is == Expr::Constant) {
    const uint64_t Value = Operator == "-" ? 0 - Operand->Value : ~Operand->Value;
    if (ExprRef Folded = convertConstant(*constant(Value, builtinType("int64_t")), Result))
      return Folded;
  }
  return makeExpr({.Is = Expr::Unary, .Of = Result, .Operands = {Operand}, .Text = Operator.str()});
}

ExprRef assignment(StringRef Operator, const ExprRef &Place, const ExprRef &Given) {
  const ExprRef Value = Operator.empty() ? convert(Given, Place->Of) : Given;
  const ExprRef Result = Operator.empty() ? Value : binary(Operator, Place, Value);
  if (isPure(Place) && isEqual(*Place, *convert(Result, Place->Of)))
    return Place;
  return makeExpr({.Is = Expr::Assignment,
                   .Of = Place->Of,
                   .Operands = {Place, Value},
                   .Text = Operator.str()});
}

static TypeRef typeOfChoice(const Expr &Left, const Expr &Right) {
  if (isSame(Left.Of, Right.Of))
    return Left.Of;
  if (Left.Of->Is != Type::Pointer)
    return commonType(Left.Of, Right.Of);
  const bool RightDecides =
      Left.Is == Expr::Constant || (Right.Is != Expr::Constant && Right.Of->OfElement.IsConst);
  return RightDecides ? Right.Of : Left.Of;
}

ExprRef choice(const ExprRef &Asked, const ExprRef &IfTrue, const ExprRef &IfFalse) {
  const TypeRef Result = typeOfChoice(*decayed(IfTrue), *decayed(IfFalse));
  const ExprRef Condition = convert(Asked, boolType());
  ExprRef First = convert(IfTrue, Result), Second = convert(IfFalse, Result);
  if (Condition->Is == Expr::Constant)
    return Condition->Value ? First : Second;
  if (isEqual(*First, *Second))
    return binary(",", Condition, First);
  // a == b ? b : a
  if (Condition->is(Expr::Binary, "==") && isPure(Condition) &&
      isEqual(*(*Condition)[0], *Second) && isEqual(*(*Condition)[1], *First))
    return Second;
  if (Result->isBool() && First->Is == Expr::Constant)
    return First->Value ? binary("||", Condition, Second)
                        : binary("&&", negation(Condition), Second);
  if (Result->isBool() && Second->equals(0))
    return binary("&&", Condition, First);
  return makeExpr({.Is = Expr::Choice, .Of = Result, .Operands = {Condition, First, Second}});
}

ExprRef effectsOf(const ExprRef &Value) {
  if (isPure(Value))
    return nothing();
  const Expr &Node = *Value;
  const bool IsCall = Node.Is == Expr::Call || Node.Is == Expr::ExternalCall;
  const auto PureOperands = llvm::all_of(Node.Operands, isPure);
  const bool IsConditional = !Node.is(Expr::Binary, ",") && !isEager(Node, 1);
  if (Node.writes() || IsCall || PureOperands)
    return Value;
  if (IsConditional)
    return llvm::all_of(llvm::drop_begin(Node.Operands), isPure) ? effectsOf(Node[0]) : Value;
  return effectsOfOperands(Node);
}

ExprRef effectsOfOperands(const Expr &Node) {
  ExprRef Kept = nothing();
  for (const ExprRef &Operand : Node.Operands)
    if (!isPure(Operand))
      Kept = binary(",", Kept, effectsOf(Operand));
  return Kept;
}

ExprRef withOperands(const Expr &Node, std::vector<ExprRef> Operands) {
  switch (Node.Is) {
  case Expr::Member:
    return member(Operands[0], Node.Named);
  case Expr::Dereference:
    return dereference(Operands[0]);
  case Expr::Address:
    return addressOf(Operands[0]);
  case Expr::Cast:
    return convert(Operands[0], Node.Of);
  case Expr::Unary:
    return unary(Node.Text, Operands[0]);
  case Expr::Binary:
    return binary(Node.Text, Operands[0], Operands[1]);
  case Expr::Assignment:
    return assignment(Node.Text, Operands[0], Operands[1]);
  case Expr::Choice:
    return choice(Operands[0], Operands[1], Operands[2]);
  default:
    Expr Copy = Node;
    Copy.Operands = std::move(Operands);
    return makeExpr(std::move(Copy));
  }
}

ExprRef rewrite(const ExprRef &Root, Replacer Replace) {
  if (!Root)
    return nullptr;
  std::vector<ExprRef> Operands;
  for (const ExprRef &Operand : Root->Operands)
    Operands.push_back(rewrite(Operand, Replace));
  if (Operands == Root->Operands)
    return Replace(Root);
  // Folding may leave only an operand, which Replace has seen.
  const ExprRef Folded = withOperands(*Root, std::move(Operands));
  const bool IsSameNode = Folded->Is == Root->Is && Folded->Named == Root->Named;
  return IsSameNode ? Replace(Folded) : Folded;
}

void rewrite(llvm::MutableArrayRef<Statement> Statements, Replacer Replace) {
  for (Statement &Item : Statements) {
    Item.Value = rewrite(Item.Value, Replace);
    Item.Step = rewrite(Item.Step, Replace);
    rewrite(Item.Body, Replace);
    rewrite(Item.Otherwise, Replace);
  }
}

static ExprRef valueOrSelf(const ExprRef &Node, const Substitution &Values) {
  const ExprRef Found = Node->Is == Expr::Local ? Values.lookup(Node->Named) : nullptr;
  return Found ? Found : Node;
}

ExprRef substitute(const ExprRef &Root, const Substitution &Values) {
  return rewrite(Root, [&](const ExprRef &Node) { return valueOrSelf(Node, Values); });
}

void substitute(llvm::MutableArrayRef<Statement> Statements, const Substitution &Values) {
  rewrite(Statements, [&](const ExprRef &Node) { return valueOrSelf(Node, Values); });
}

} // namespace espalier::c
