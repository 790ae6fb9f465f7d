#include "translate/Printer.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier::c {

/// A blank where a line may break, the more readily the lower the precedence.
constexpr char FirstMark = '\x10';
static char gap(int Precedence) { return static_cast<char>(FirstMark + Precedence - OfComma); }
static bool isGap(char Letter) { return Letter >= FirstMark && Letter < ' '; }

std::string Speller::separator(char Mark) { return {Mark, gap(OfComma)}; }

std::string wrapped(StringRef Line, size_t Indent) {
  constexpr size_t ColumnLimit = 100, Continuation = 4;
  std::string Lines;
  int Depth = 0;
  for (size_t Margin = Indent; !Line.empty(); Margin = Indent + Continuation) {
    size_t End = Line.size();
    std::pair Best{INT_MAX, '\0'};
    for (size_t At = 0; Margin + Line.size() > ColumnLimit && At < Line.size(); ++At) {
      if (Margin + At > ColumnLimit && End != Line.size())
        break;
      Depth += Line[At] == '(' ? 1 : Line[At] == ')' ? -1 : 0;
      // What is left has to be shorter than what there was.
      if (isGap(Line[At]) && At > 4 * Continuation && std::pair(Depth, Line[At]) <= Best) {
        Best = {Depth, Line[At]};
        End = At;
      }
    }
    Depth = Best.first;
    Lines += std::string(Margin, ' ') + Line.take_front(End).str() + '\n';
    Line = Line.substr(End + 1);
  }
  std::replace_if(Lines.begin(), Lines.end(), isGap, ' ');
  return Lines;
}

std::string wrappedAtCommas(StringRef Line) {
  return StringRef(wrapped(llvm::join(llvm::split(Line, ", "), Speller::separator()), 0))
      .rtrim()
      .str();
}

static std::string within(int Precedence, int Own, const std::string &Text) {
  return Own < Precedence ? "(" + Text + ")" : Text;
}

/// Whether a compiler would make this conversion by itself, and without a warning.
static bool isImplied(const Expr &Value) {
  if (Value.Is != Expr::Cast)
    return false;
  const Expr &Inner = *Value[0];
  if (Inner.Of->Is == Type::Pointer)
    return Value.Of->Element && Value.Of->Element->Is == Type::Void &&
           (Value.Of->OfElement.IsConst || !Inner.Of->OfElement.IsConst);
  const bool IsMasked = Inner.is(Expr::Binary, "&") && Inner[1]->Is == Expr::Constant &&
                        fitsIn(Inner, *Value.Of) && isAtLeastAsWide(*Value.Of, *Inner.Of);
  return Value.Of->Is == Type::Integer &&
         (IsMasked || (Inner.Of->isUnsigned() && holdsAllOf(*Value.Of, *Inner.Of)));
}

static bool isPlainNumber(const Expr &Value) {
  return Value.Is == Expr::Constant && Value.Of->Is == Type::Integer && !Value.Of->isBool() &&
         Value.Of->Name != "char" && !Value.isNpos();
}

// A signed constant stays decimal and has no suffix, or it might lose its sign.
static bool needsSuffix(const Expr &Known) {
  return Known.Of->isUnsigned() && Known.Value > INT32_MAX;
}

static bool isHex(const Expr &Known, bool AsBits) {
  const bool KeepsSign = Known.Of->isUnsigned() || Known.Value <= INT32_MAX;
  return KeepsSign && Known.Value > (AsBits ? 255 : 1 << 24);
}

/// Whether each arm of a choice may have a narrower type. A negative one could then meet one
/// without a sign.
static bool hasLooseArms(const Expr &Choice) {
  return Choice.Of->Is != Type::Integer || (greatestOf(*Choice[1]) && greatestOf(*Choice[2]));
}

/// The type that `loose` gives it.
static TypeRef looseTypeOf(const Expr &Value, bool AsBits = false) {
  if (isPlainNumber(Value))
    return typeOfLiteral(greatestOf(Value).value_or(0), isHex(Value, AsBits), needsSuffix(Value));
  if (isImplied(Value))
    return looseTypeOf(*Value[0]);
  if (Value.Is == Expr::Choice && Value.Of->Is == Type::Integer && hasLooseArms(Value))
    return commonType(looseTypeOf(*Value[1]), looseTypeOf(*Value[2]));
  return Value.Of;
}

std::string Speller::declaration(const Type &Of, const std::string &Name) {
  if (Of.Is == Type::Array)
    return declaration(*Of.Element, Name + "[" + loose(Of.Count) + "]");
  if (Of.Is == Type::Callback) {
    std::vector<std::string> Taken;
    for (const TypeRef &Parameter : Of.Parameters)
      Taken.push_back(declaration(*Parameter, ""));
    return declaration(*Of.Element, "(*" + Name + ")(" + llvm::join(Taken, ", ") + ")");
  }
  if (Of.Is == Type::Pointer) {
    const std::string Own = std::string(Of.OfElement.IsConst ? "const " : "") +
                            (Of.OfElement.IsVolatile ? "volatile " : "");
    return Of.Element->Is == Type::Pointer ? declaration(*Of.Element, Own + "*" + Name)
                                           : Own + declaration(*Of.Element, "*" + Name);
  }
  // On every target, this holds what either of its two types would.
  const std::string Either = Of.isUnsigned() ? "uint64_t" : "int64_t";
  const std::string Spelt = Of.Members        ? Names.lookup(Of.Members)
                            : Of.Name.empty() ? Either
                                              : Of.Name;
  return Spelt + (Name.empty() || Spelt.back() == '*' ? "" : " ") + Name;
}

std::string Speller::digits(const Expr &Known, bool AsBits) {
  if (Known.isNpos())
    return StringRef(Prefix).upper() + "NPOS";
  if (Known.Of->Is == Type::Pointer || Known.Of->Is == Type::Callback)
    return "NULL";
  if (Known.Of->isBool())
    return Known.Value ? "true" : "false";
  if (Known.Value == uint64_t{1} << 63 && !Known.Of->isUnsigned())
    return "INT64_MIN";
  if (startsWith(Known.Text, "'"))
    return Known.Text;
  std::string Text = isHex(Known, AsBits && Known.Text.empty())
                         ? "0x" + llvm::utohexstr(Known.Value, /*LowerCase=*/true)
                     : greatestOf(Known) ? std::to_string(Known.Value)
                                         : std::to_string(static_cast<int64_t>(Known.Value));
  Text += needsSuffix(Known) ? "u" : "";
  if (Known.Text.empty())
    return Text;
  // Two classes may have constants of one name.
  const std::string Name = privateMacro(CommonPrefix, Known.Text);
  return Constants.try_emplace(Name, Text).first->second == Text ? Name : Text;
}

std::string Speller::typedConstant(const Expr &Known, int Precedence) {
  if (!isPlainNumber(Known) || looseTypeOf(Known)->Sizes == Known.Of->Sizes)
    return digits(Known);
  if (Known.Text.empty() && Known.Of->Name == "unsigned")
    return digits(Known) + "u";
  return within(Precedence, OfUnary, "(" + declaration(*Known.Of, "") + ")" + digits(Known));
}

std::string Speller::loose(const ExprRef &Value, int Precedence) {
  const Expr &Node = *Value;
  if (Node.Is == Expr::Constant)
    return digits(Node);
  if (isImplied(Node))
    return loose(Node[0], Precedence);
  if (Node.Is != Expr::Choice)
    return exact(Value, Precedence);
  const auto Arm = [&](size_t Index, int Own) {
    return hasLooseArms(Node) ? loose(Node[Index], Own) : exact(Node[Index], Own);
  };
  return within(Precedence, OfChoice,
                loose(Node[0], OfChoice + 1) + gap(OfChoice) + "? " + Arm(1, OfChoice + 1) +
                    gap(OfChoice) + ": " + Arm(2, OfChoice));
}

static bool isBitwise(StringRef Operator) {
  return llvm::is_contained(ArrayRef<StringRef>{"&", "|", "^"}, Operator);
}

std::string Speller::operand(const Expr &Parent, const ExprRef &Value, bool IsLoose, bool IsRight) {
  const StringRef Operator = Parent.Text;
  const Expr *Inner = Value.get();
  while (IsLoose && isImplied(*Inner))
    Inner = (*Inner)[0].get();
  if (IsLoose && Inner->Is == Expr::Constant)
    return digits(*Inner, isBitwise(Operator));
  // Few readers know these by heart, and compilers warn of them.
  const bool IsUnclear =
      Inner->Is == Expr::Binary && Inner->Text != Operator &&
      (isBitwise(Operator) || Operator == "<<" || Operator == ">>" ||
       (Operator == "||" && Inner->Text == "&&") ||
       (isComparison(Operator) && precedenceOf(Inner->Text) < precedenceOf("+")));
  const int Precedence = IsUnclear ? OfUnary : precedenceOf(Operator) + (IsRight ? 1 : 0);
  return IsLoose ? loose(Value, Precedence) : exact(Value, Precedence);
}

std::string Speller::binaryOperation(const Expr &Node) {
  const StringRef Operator = Node.Text;
  bool IsLeftLoose = true, IsRightLoose = true;
  if (Operator == "<<" || Operator == ">>") {
    IsLeftLoose = promoted(looseTypeOf(*Node[0]))->Sizes == Node.Of->Sizes;
  } else if (Node.Of->Is == Type::Integer && !Node.Of->isBool() &&
             Node[0]->Of->Is == Type::Integer) {
    const TypeRef Right = looseTypeOf(*Node[1], isBitwise(Operator));
    const TypeRef Left = looseTypeOf(*Node[0], isBitwise(Operator));
    IsRightLoose = commonType(Node[0]->Of, Right)->Sizes == Node.Of->Sizes;
    IsLeftLoose = commonType(Left, IsRightLoose ? Right : Node[1]->Of)->Sizes == Node.Of->Sizes;
  } else if (isComparison(Operator)) {
    // Or a promoted operand might meet one without a sign.
    IsLeftLoose = Node[1]->Is == Expr::Constant || looseTypeOf(*Node[0])->isUnsigned();
    IsRightLoose = Node[1]->Is == Expr::Constant || looseTypeOf(*Node[1])->isUnsigned();
  }
  return operand(Node, Node[0], IsLeftLoose, /*IsRight=*/false) + " " + Node.Text +
         gap(precedenceOf(Operator)) + operand(Node, Node[1], IsRightLoose, /*IsRight=*/true);
}

std::string Speller::update(const Expr &Node) {
  const std::string Target = exact(Node[0], OfUnary);
  if ((Node.Text == "+" || Node.Text == "-") && Node[1]->equals(1))
    return Node.Text + Node.Text + Target;
  return Target + " " + Node.Text + "= " + loose(Node[1], OfAssignment);
}

std::string Speller::dereferenced(const ExprRef &Pointer, int Precedence) {
  if (Pointer->is(Expr::Binary, "+"))
    return exact((*Pointer)[0], OfPostfix) + "[" + loose((*Pointer)[1], OfAssignment) + "]";
  if (Pointer->Is == Expr::Address)
    return exact(Pointer, OfPostfix) + "[0]";
  return within(Precedence, OfUnary, "*" + exact(Pointer, OfUnary));
}

std::string Speller::list(ArrayRef<ExprRef> Values, bool InBraces) {
  std::string Text;
  for (const ExprRef &Value : Values) {
    // In braces, C++ refuses a conversion that might narrow.
    const bool Narrows = InBraces && Value->Is != Expr::Constant &&
                         Value->Of->Is == Type::Integer &&
                         !holdsAllOf(*Value->Of, *looseTypeOf(*Value));
    Text += Text.empty() ? "" : separator();
    Text += Narrows ? exact(Value, OfAssignment) : loose(Value, OfAssignment);
  }
  return Text;
}

std::string Speller::exact(const ExprRef &Value, int Precedence) {
  const Expr &Node = *Value;
  switch (Node.Is) {
  case Expr::Constant:
    return typedConstant(Node, Precedence);
  case Expr::Verbatim:
    return Node.Text;
  case Expr::Local:
    return Names.lookup(Node.Named);
  case Expr::FunctionAddress:
    return Names.lookup(Node.Callee);
  case Expr::Member:
    return (Node[0]->Is == Expr::Dereference && !(*Node[0])[0]->is(Expr::Binary, "+") &&
                    (*Node[0])[0]->Is != Expr::Address
                ? exact((*Node[0])[0], OfPostfix) + "->"
                : exact(Node[0], OfPostfix) + ".") +
           Node.Named->Name;
  case Expr::Dereference:
    return dereferenced(Node[0], Precedence);
  case Expr::Address:
    if (Node[0]->Of->Is == Type::Array)
      return exact(Node[0], Precedence);
    return within(Precedence, OfUnary, "&" + exact(Node[0], OfUnary));
  case Expr::Cast:
    return within(Precedence, OfUnary,
                  "(" + declaration(*Node.Of, "") + ")" + loose(Node[0], OfUnary));
  case Expr::Unary:
    return within(Precedence, OfUnary, Node.Text + exact(Node[0], OfUnary));
  case Expr::Binary:
    if (Node.Text == ",")
      return within(Precedence, OfComma,
                    loose(Node[0], OfComma) + ',' + gap(OfComma) + exact(Node[1], OfAssignment));
    return within(Precedence, precedenceOf(Node.Text), binaryOperation(Node));
  case Expr::Assignment: {
    const std::string Text = update(Node);
    return within(Precedence, StringRef("+-").contains(Text[0]) ? OfUnary : OfAssignment, Text);
  }
  case Expr::Postfix:
    return exact(Node[0], OfPostfix) + Node.Text;
  case Expr::Choice:
    if (looseTypeOf(Node)->Sizes == Node.Of->Sizes)
      return loose(Value, Precedence);
    return within(Precedence, OfUnary,
                  "(" + declaration(*Node.Of, "") + ")" + loose(Value, OfUnary));
  case Expr::Call:
    return Names.lookup(Node.Callee) + "(" + list(Node.Operands) + ")";
  case Expr::ExternalCall:
    if (!Node.Text.empty())
      return Node.Text + "(" + list(Node.Operands) + ")";
    return exact(Node[0], OfPostfix) + "(" + list(ArrayRef<ExprRef>(Node.Operands).drop_front()) +
           ")";
  case Expr::Aggregate:
    return "{" + (Node.Operands.empty() ? "0" : list(Node.Operands, /*InBraces=*/true)) + "}";
  case Expr::Barrier:
    return "__asm__(\"\" : \"+r\"(" + exact(Node[0], OfComma) + "))";
  case Expr::Nothing:
    return "(void)0";
  case Expr::List:
    break;
  }
  llvm_unreachable("a list gets a type where it is used");
}

} // namespace espalier::c
