// The binary operators of Folding.h.
#include "translate/Folding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MathExtras.h"

namespace espalier::c {

bool isComparison(StringRef Operator) {
  return llvm::is_contained(ArrayRef<StringRef>{"==", "!=", "<", ">", "<=", ">="}, Operator);
}

int precedenceOf(StringRef Operator) {
  static constexpr StringRef Levels[] = {"||",    "&&",        "|",     "^",   "&",
                                         "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
  for (const StringRef &Level : Levels)
    if (llvm::is_contained(llvm::split(Level, ' '), Operator))
      return static_cast<int>(&Level - Levels) + 1;
  return 0;
}

static bool isShift(StringRef Operator) { return Operator == "<<" || Operator == ">>"; }

/// Without regard to the width of its type.
static std::optional<uint64_t> boundOfBinary(const Expr &Value) {
  const StringRef Operator = Value.Text;
  const std::optional<uint64_t> Left = greatestOf(*Value[0]), Right = greatestOf(*Value[1]);
  if (Operator == "&" && (Left || Right))
    return std::min(Left.value_or(UINT64_MAX), Right.value_or(UINT64_MAX));
  if (!Left || !Right || Value.Of->Sizes[0].Bits > 64)
    return std::nullopt;
  const bool IsByConstant = Value[1]->Is == Expr::Constant;
  if (Operator == ">>")
    return IsByConstant && *Right < 64 ? *Left >> *Right : *Left;
  if (Operator == "/")
    return IsByConstant && *Right != 0 ? *Left / *Right : *Left;
  if (Operator == "%")
    return std::min(*Left, *Right - 1);
  if (Operator == "+")
    return llvm::SaturatingAdd(*Left, *Right);
  if (Operator == "*")
    return llvm::SaturatingMultiply(*Left, *Right);
  return std::nullopt;
}

std::optional<uint64_t> greatestOf(const Expr &Value) {
  const Type &Of = *Value.Of;
  if (Of.Is != Type::Integer)
    return std::nullopt;
  std::optional<uint64_t> Bound;
  if (Value.Is == Expr::Constant)
    return Of.isUnsigned() || Value.Value >> 63 == 0 ? std::optional(Value.Value) : std::nullopt;
  if (Value.Is == Expr::Cast)
    Bound = greatestOf(*Value[0]);
  else if (Value.Is == Expr::Binary)
    Bound = boundOfBinary(Value);
  else if (Value.Is == Expr::Choice && greatestOf(*Value[1]) && greatestOf(*Value[2]))
    Bound = std::max(greatestOf(*Value[1]), greatestOf(*Value[2]));
  if (Of.isUnsigned())
    return std::min(Bound.value_or(UINT64_MAX), Of.greatestAnywhere());
  return Bound && *Bound <= Of.greatestEverywhere() ? Bound : std::nullopt;
}

static ExprRef unfolded(StringRef Operator, TypeRef Result, ExprRef Left, ExprRef Right) {
  return makeExpr({.Is = Expr::Binary,
                   .Of = std::move(Result),
                   .Operands = {std::move(Left), std::move(Right)},
                   .Text = Operator.str()});
}

static ExprRef sequence(const ExprRef &First, const ExprRef &Second) {
  return isPure(First) ? Second : unfolded(",", Second->Of, effectsOf(First), Second);
}

static ExprRef logical(StringRef Operator, const ExprRef &Left, const ExprRef &Right) {
  const uint64_t Deciding = Operator == "||" ? 1 : 0;
  if (Left->Is == Expr::Constant)
    return Left->Value == Deciding ? Left : Right;
  if (Right->Is == Expr::Constant)
    return Right->Value == Deciding ? sequence(Left, Right) : Left;
  return unfolded(Operator, boolType(), Left, Right);
}

/// Without a cast that only widens it.
static ExprRef narrowest(const ExprRef &Value) {
  const bool Widens =
      Value->Is == Expr::Cast && greatestOf(*(*Value)[0]) && fitsIn(*(*Value)[0], *Value->Of);
  return Widens ? (*Value)[0] : Value;
}

/// Order is negative, zero or positive, as the left operand is less, equal or greater.
static bool holdsFor(StringRef Operator, int Order) {
  if (Order == 0)
    return Operator != "!=" && Operator.contains('=');
  return Operator == "!=" || Operator[0] == (Order < 0 ? '<' : '>');
}

static ExprRef compareWithConstant(StringRef Operator, const ExprRef &Left, const ExprRef &Right) {
  const Expr &Asked = *Left;
  if (Asked.Is == Expr::Constant) {
    const bool IsSigned = !commonType(Asked.Of, Right->Of)->isUnsigned();
    const uint64_t Sign = IsSigned ? uint64_t{1} << 63 : 0;
    const uint64_t One = Asked.Value ^ Sign, Other = Right->Value ^ Sign;
    return truth(holdsFor(Operator, One < Other ? -1 : One > Other ? 1 : 0));
  }
  if (Asked.Is == Expr::Choice && Asked[1]->Is == Expr::Constant && Asked[2]->Is == Expr::Constant)
    return choice(Asked[0], binary(Operator, Asked[1], Right), binary(Operator, Asked[2], Right));
  const std::optional<uint64_t> Greatest = greatestOf(Asked), Bound = greatestOf(*Right);
  if (!Greatest || !Bound || Right->isNpos())
    return unfolded(Operator, boolType(), Left, Right);
  const bool MayBeLess = *Bound != 0, MayBeEqual = *Greatest >= *Bound,
             MayBeMore = *Greatest > *Bound;
  const auto MayGive = [&](bool Result) {
    return (MayBeLess && holdsFor(Operator, -1) == Result) ||
           (MayBeEqual && holdsFor(Operator, 0) == Result) ||
           (MayBeMore && holdsFor(Operator, 1) == Result);
  };
  const bool MayHold = MayGive(true);
  if (MayHold != MayGive(false))
    return sequence(Left, truth(MayHold));
  const ExprRef Narrow = narrowest(Left);
  if (Narrow->Of->isBool())
    return holdsFor(Operator, *Bound == 1 ? 0 : 1) ? Narrow : unary("!", Narrow);
  return unfolded(Operator, boolType(), Narrow, Right);
}

static ExprRef comparison(StringRef Operator, const ExprRef &Left, const ExprRef &Right) {
  if (Right->Is == Expr::Constant) {
    if (Left->Is == Expr::Address)
      return truth(Operator == "!=");
    return compareWithConstant(Operator, Left, Right);
  }
  if (Left->Is == Expr::Constant) {
    std::string Mirrored = Operator.str();
    if (Operator[0] == '<' || Operator[0] == '>')
      Mirrored[0] = Operator[0] == '<' ? '>' : '<';
    return comparison(Mirrored, Right, Left);
  }
  if (isEqual(*Left, *Right) && isPure(Left))
    return truth(holdsFor(Operator, 0));
  return unfolded(Operator, boolType(), Left, Right);
}

static ExprRef pointerArithmetic(StringRef Operator, const ExprRef &Left, const ExprRef &Right) {
  if (Right->Of->Is == Type::Pointer)
    return unfolded(Operator, builtinType("ptrdiff_t"), Left, Right);
  // An address wraps as size_t does, so it makes no difference which of them cuts the offset.
  ExprRef Offset = Right->Of->isUnsigned() && Right->Of->Name.empty() ? convert(Right, sizeType())
                                                                      : narrowest(Right);
  if (Offset->Is == Expr::Cast && Offset->Of->isSize() && (*Offset)[0]->Of->isUnsigned())
    Offset = (*Offset)[0];
  if (Offset->equals(0))
    return Left;
  if (Operator == "+" && Offset->Is == Expr::Constant && Left->is(Expr::Binary, "+") &&
      (*Left)[1]->Is == Expr::Constant)
    return unfolded("+", Left->Of, (*Left)[0],
                    constant((*Left)[1]->Value + Offset->Value, builtinType("uint64_t")));
  return unfolded(Operator, Left->Of, Left, Offset);
}

/// Null where the result is undefined, or depends on the target.
static ExprRef evaluate(StringRef Operator, const ExprRef &One, const ExprRef &Other,
                        const TypeRef &Result) {
  const ExprRef First = convert(One, Result);
  const ExprRef Second = isShift(Operator) ? Other : convert(Other, Result);
  if (First->Is != Expr::Constant || Second->Is != Expr::Constant || First->isNpos() ||
      Second->isNpos() || Result->Sizes[0].Bits > 64)
    return nullptr;
  const uint64_t Left = First->Value, Right = Second->Value;
  const bool Divides = Operator == "/" || Operator == "%";
  if ((Divides && Right == 0) || (isShift(Operator) && Right >= Result->Sizes[0].Bits) ||
      ((Divides || Operator == ">>") && !(greatestOf(*First) && greatestOf(*Second))))
    return nullptr;
  const uint64_t Divisor = Divides ? Right : 1, Distance = Right % 64;
  const uint64_t Value = llvm::StringSwitch<uint64_t>(Operator)
                             .Case("+", Left + Right)
                             .Case("-", Left - Right)
                             .Case("*", Left * Right)
                             .Case("/", Left / Divisor)
                             .Case("%", Left % Divisor)
                             .Case("&", Left & Right)
                             .Case("|", Left | Right)
                             .Case("^", Left ^ Right)
                             .Case("<<", Left << Distance)
                             .Case(">>", Left >> Distance);
  const ExprRef Folded = convert(constant(Value, builtinType("int64_t")), Result);
  return Folded->Is == Expr::Constant ? Folded : nullptr;
}

/// Null, unless a constant operand leaves the other as it is, or decides the result.
static ExprRef identity(StringRef Operator, const ExprRef &Left, const ExprRef &Right,
                        const TypeRef &Result) {
  const bool Scales = Operator == "*" || Operator == "/";
  const bool Annihilates = Scales || Operator == "&" || Operator == "%";
  if (Scales ? Right->equals(1) : !Annihilates && Right->equals(0))
    return convert(Left, Result);
  if (Operator == "*" ? Left->equals(1)
                      : Left->equals(0) && (Operator == "+" || Operator == "|" || Operator == "^"))
    return convert(Right, Result);
  const std::optional<uint64_t> Greatest = greatestOf(*Left);
  if (Operator == "&" && Right->Is == Expr::Constant && llvm::isMask_64(Right->Value) && Greatest &&
      *Greatest <= Right->Value && Result->Sizes[0].Bits <= 64)
    return convert(Left, Result);
  const ExprRef Whole = unfolded(Operator, Result, Left, Right);
  if (greatestOf(*Whole) == 0 || (Left->equals(0) && Operator != "-") ||
      (Annihilates && Right->equals(0)))
    return sequence(Whole, constant(0, Result));
  return nullptr;
}

/// Null, unless the operation gives the same number in a narrower type, and needs fewer casts so.
static ExprRef inNarrowerType(StringRef Operator, const ExprRef &Left, const ExprRef &Right,
                              const TypeRef &Result) {
  if (Right->Is != Expr::Constant || !greatestOf(*Left) || !greatestOf(*Right))
    return nullptr;
  const ExprRef Narrow = narrowest(Left);
  const TypeRef Own = promoted(Narrow->Of);
  if (Own->Sizes == Result->Sizes)
    return nullptr;
  if (Operator == ">>")
    return Right->Value < Own->Sizes[0].Bits ? convert(binary(">>", Narrow, Right), Result)
                                             : nullptr;
  const bool Shrinks = Operator == "&" || Operator == "/" || Operator == "%";
  // Where the two differ, size_t has 16 bits, and decoders count on its wrapping at no given width.
  const bool Offsets = (Operator == "+" || Operator == "-") && Left->Of->isSize() &&
                       Narrow == Left && Result->Name.empty();
  if ((!Shrinks && !Offsets) || Right->Value > Own->greatestEverywhere())
    return nullptr;
  const ExprRef Inner = binary(Operator, Narrow, constant(Right->Value, Own, Right->Text));
  return Offsets ? Inner : convert(Inner, Result);
}

/// Null, unless two steps by constants are one.
static ExprRef merged(StringRef Operator, const ExprRef &Left, const ExprRef &Right,
                      const TypeRef &Result) {
  const Expr &Inner = *Left;
  if (Right->Is != Expr::Constant || !Inner.is(Expr::Binary, Operator) ||
      Inner[1]->Is != Expr::Constant || !isSame(Inner.Of, Result) || !Result->isUnsigned())
    return nullptr;
  if (isShift(Operator) && Inner[1]->Value + Right->Value < Result->Sizes[0].Bits)
    return binary(Operator, Inner[0], constant(Inner[1]->Value + Right->Value, Right->Of));
  if (Operator != "+" && Operator != "-" && Operator != "&" && Operator != "*")
    return nullptr;
  const ExprRef Both = evaluate(Operator == "-" ? "+" : Operator, Inner[1], Right, Result);
  return Both ? binary(Operator, Inner[0], Both) : nullptr;
}

static ExprRef arithmetic(StringRef Operator, const ExprRef &Left, const ExprRef &Right) {
  const TypeRef Result = isShift(Operator) ? promoted(Left->Of) : commonType(Left->Of, Right->Of);
  if (Result->Is != Type::Integer)
    return unfolded(Operator, Result, Left, Right);
  for (const auto Simplify : {evaluate, identity, inNarrowerType, merged})
    if (ExprRef Simpler = Simplify(Operator, Left, Right, Result))
      return Simpler;
  // A difference reads better than a sum that wraps.
  if ((Operator == "+" || Operator == "-") && Result->Name == "uint64_t" &&
      Right->Is == Expr::Constant && Right->Of->Name == "uint64_t" &&
      Right->Value > 0 - uint64_t{UINT32_MAX})
    return binary(Operator == "+" ? "-" : "+", Left, constant(0 - Right->Value, Result));
  return unfolded(Operator, Result, Left, Right);
}

ExprRef binary(StringRef Operator, const ExprRef &One, const ExprRef &Other) {
  if (Operator == ",")
    return sequence(One, Other);
  if (One->is(Expr::Binary, ",") && Other->Is == Expr::Constant)
    return sequence((*One)[0], binary(Operator, (*One)[1], Other));
  const ExprRef Left = decayed(One), Right = decayed(Other);
  if (Operator == "&&" || Operator == "||")
    return logical(Operator, convert(Left, boolType()), convert(Right, boolType()));
  if (isComparison(Operator))
    return comparison(Operator, Left, Right);
  if (Left->Of->Is == Type::Pointer)
    return pointerArithmetic(Operator, Left, Right);
  return arithmetic(Operator, Left, Right);
}

} // namespace espalier::c
