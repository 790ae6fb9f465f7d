#include "translate/Translator.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace espalier::c {

ExprRef Parser::parseExpression() {
  ExprRef Value = parseAssignment();
  while (take(","))
    Value = binary(",", Value, parseAssignment());
  return Value;
}

ExprRef Parser::parseAssignment() {
  ExprRef Left = parseBinary(precedenceOf("||"));
  if (take("?")) {
    const ExprRef IfTrue = parseExpression();
    expect(":");
    return choice(Left, IfTrue, parseAssignment());
  }
  const TokenPlace Where = At;
  StringRef Operator = At->Text;
  if (At->Kind != CToken::Punctuation || isComparison(Operator) || !Operator.consume_back("="))
    return Left;
  ++At;
  const ExprRef Right = parseAssignment();
  return assignment(Operator, Left,
                    Operator.empty() ? Owner.initializer(Where, Right, Left->Of) : Right);
}

StringRef Parser::operatorAhead() const {
  if (!At->is(">"))
    return At->Text;
  if (InTemplateArguments)
    return "";
  return At[1].is(">") ? ">>" : ">";
}

ExprRef Parser::parseBinary(int LeastPrecedence) {
  ExprRef Left = parseUnary();
  for (StringRef Operator; precedenceOf(Operator = operatorAhead()) >= LeastPrecedence;) {
    At += Operator == ">>" ? 2 : 1;
    Left = binary(Operator, Left, parseBinary(precedenceOf(Operator) + 1));
  }
  return Left;
}

ExprRef Parser::read(const ExprRef &Pointer) {
  if (Pointer->Is == Expr::Nothing)
    return nothing(Pointer->Of->Element);
  if (Pointer->Of->OfElement.InFlash)
    return Owner.call(At, Owner.find(Owner.Root, "__read_flash"), nullptr, Pointer);
  return dereference(Pointer);
}

ExprRef Parser::parseUnary() {
  const StringRef Operator = At->Text;
  if (take("!") || take("-") || take("~"))
    return unary(Operator, parseUnary());
  if (take("+"))
    return decayed(parseUnary());
  if (take("++") || take("--"))
    return assignment(Operator.take_front(), parseUnary(), constant(1, builtinType("int")));
  if (take("*"))
    return read(decayed(parseUnary()));
  if (take("&")) {
    const ExprRef Place = parseUnary();
    return Place->Is == Expr::Nothing ? nothing(pointerTo(Place->Of)) : addressOf(Place);
  }
  if (!take("sizeof"))
    return parsePostfix();
  const TypeRef Measured = parseUnary()->Of;
  if (Measured->Is == Type::Integer && Measured->hasFixedWidth())
    return constant(Measured->Sizes[0].Bits / 8, sizeType());
  if (Owner.holdsNothing(*Measured))
    return constant(1, sizeType());
  if (Measured->Is != Type::Array || Measured->Element->Sizes[0].Bits != 8)
    cannotTranslate(At, "this size depends on the target");
  return convert(Measured->Count, sizeType());
}

std::vector<ExprRef> Parser::parseArguments() {
  const llvm::SaveAndRestore<bool> Outer(InTemplateArguments, false);
  const TokenPlace Closer = afterBrackets(At) - 1;
  std::vector<ExprRef> Arguments;
  for (++At; At != Closer; take(","))
    if (At[1].is("...")) {
      llvm::append_range(Arguments, parseName().Values);
      ++At;
    } else {
      Arguments.push_back(parseAssignment());
    }
  ++At;
  return Arguments;
}

ExprRef Parser::parsePostfix() {
  for (ExprRef Value = parsePrimary();;)
    if (take("."))
      Value = parseMember(Value);
    else if (take("->"))
      Value = parseMember(read(Value));
    else if (At->is("["))
      Value = read(binary("+", Value, parseArguments()[0]));
    else if (At->is("("))
      Value = parseCall(Value);
    else if (At->is("++") || At->is("--"))
      Value = makeExpr(
          {.Is = Expr::Postfix, .Of = Value->Of, .Operands = {Value}, .Text = At++->Text.str()});
    else
      return Value;
}

ExprRef Parser::valueOf(const Entity &Named, const ExprRef &Object) {
  const TokenPlace Where = At - 1;
  switch (Named.Is) {
  case Entity::Value:
    return Named.Values[0];
  case Entity::Field:
    if (!Named.Slot)
      return nothing(Named.Of);
    if (!Object)
      cannotTranslate(Where, "a lambda uses a field");
    return Named.IsIndirect ? dereference(member(Object, Named.Slot)) : member(Object, Named.Slot);
  case Entity::Overloads:
    return At->is("(") ? Owner.call(Where, Named, Object, parseArguments())
                       : Owner.designator(Named);
  case Entity::TypeName:
    // Alone, it is the operand of sizeof.
    return At->is(")") ? nothing(Named.Of) : Owner.construct(Where, Named.Of, parseArguments());
  default:
    cannotTranslate(Where, "this is no value");
  }
}

ExprRef Parser::parseMember(const ExprRef &Object) {
  if (Object->Of->Is != Type::Record)
    cannotTranslate(At, "this has no members");
  return valueOf(Owner.findMember(Owner.classOf(*Object->Of), At++->Text), Object);
}

ExprRef Parser::parseCall(const ExprRef &Called) {
  const TokenPlace Where = At;
  const std::vector<ExprRef> Arguments = parseArguments();
  const Type &Of = *Called->Of;
  if (Of.Is == Type::Callback) {
    Expr Call{.Is = Expr::ExternalCall, .Of = Of.Element, .Operands = {Called}};
    for (const auto &[Given, Taken] : llvm::zip(Arguments, Of.Parameters))
      Call.Operands.push_back(Owner.initializer(Where, Given, Taken));
    return makeExpr(std::move(Call));
  }
  Scope &Class = Owner.classOf(Of);
  const bool IsName = Class.Designated.Is != Entity::Unknown;
  return Owner.call(Where, IsName ? Class.Designated : Owner.findMember(Class, "operator"), Called,
                    Arguments);
}

ExprRef Parser::parseNumber() {
  const StringRef Text = At++->Text;
  const bool IsHex = startsWith(Text, "0x");
  if (!IsHex && Text.find_first_of(".e") != StringRef::npos)
    return verbatim(Text, builtinType(endsWith(Text, "f") ? "float" : "double"));
  uint64_t Value = 0;
  if (Text.rtrim("uUl").getAsInteger(0, Value))
    cannotTranslate(At - 1, "this number has an unknown form");
  if (endsWith(Text, "ul"))
    return constant(Value, builtinType("unsigned long"));
  return constant(Value, typeOfLiteral(Value, IsHex, Text.rtrim("uU") != Text));
}

ExprRef Parser::parsePrimary() {
  if (At->Kind == CToken::Number)
    return parseNumber();
  if (At->Kind == CToken::Character) {
    const StringRef Text = At++->Text;
    if (Text.size() != 3 && Text != "'\\0'")
      cannotTranslate(At - 1, "this character has an unknown escape");
    return constant(Text.size() == 3 ? Text.bytes_begin()[1] : 0, builtinType("char"), Text);
  }
  if (At->Kind == CToken::String) {
    // The macros of <inttypes.h> may stand between the literals.
    std::vector<StringRef> Pieces;
    while (At->Kind == CToken::String || At->Kind == CToken::Name)
      Pieces.push_back(At++->Text);
    return verbatim(llvm::join(Pieces, " "), pointerTo(builtinType("char"), {.IsConst = true}));
  }
  if (At->is("{"))
    return makeExpr({.Is = Expr::List, .Of = voidType(), .Operands = parseArguments()});
  if (At->is("["))
    return parseLambda();
  if (take("(")) {
    const llvm::SaveAndRestore<bool> Outer(InTemplateArguments, false);
    ExprRef Value = parseExpression();
    expect(")");
    return Value;
  }
  return parseNamed();
}

ExprRef Parser::parseNamed() {
  const TokenPlace Where = At;
  if (take("true") || take("false"))
    return truth(Where->is("true"));
  if (take("nullptr"))
    return constant(0, pointerTo(voidType()));
  if (take("static_cast") || take("reinterpret_cast")) {
    const TypeRef To = parseTemplateArguments()[0].Of;
    return Owner.initializer(Where, parseArguments()[0], To);
  }
  if (!take("this"))
    return valueOf(parseName(), Self);
  Scope *Class = Here;
  while (!Class->Class || Class->Declared->Is != Declaration::Class)
    Class = Class->Parent;
  return Owner.holdsNothing(*Class->Class) ? nothing(pointerTo(Class->Class)) : addressOf(Self);
}

/// It captures each local that its body names: a copy of what cannot change, or else the address.
ExprRef Parser::parseLambda() {
  const StringRef Name = At[-1].is("=") ? At[-2].Text : "visitor";
  const TokenPlace Parameters = afterBrackets(At), Body = afterBrackets(Parameters);
  At = afterBrackets(Body);
  Declaration &Call = Owner.Lambdas.emplace_back(Declaration{.Is = Declaration::Routine,
                                                             .Name = "lambda",
                                                             .Declarator = Parameters,
                                                             .Body = Body,
                                                             .Linked = Function::Inline});
  Call.Named["operator"] = {&Call};
  Scope &Closure = Owner.newClass(Here, &Call, Name);
  Expr Captures{.Is = Expr::Aggregate, .Of = Closure.Class};
  for (TokenPlace Word = Body; Word != At; ++Word) {
    const auto IsWord = [&](const CToken &Token) { return Token.is(Word->Text); };
    if (Word->Kind != CToken::Name || Word[-1].is(".") || Word[-1].is("->") || Word[-1].is("::") ||
        std::any_of(Parameters, Word, IsWord))
      continue;
    const Entity Named = Owner.find(Here, Word->Text);
    if (Named.Is != Entity::Value && !(Named.Is == Entity::Field && Named.Slot))
      continue;
    const ExprRef Value = valueOf(Named, Self);
    if (!isPlace(*Value))
      continue;
    const bool IsIndirect = !isConstPlace(*Value) && Value->Of->Is != Type::Array;
    Captures.Operands.push_back(IsIndirect ? addressOf(Value) : decayed(Value));
    Variable *Slot =
        Owner.Out.add(Variable{.Name = Word->Text.str(), .Of = Captures.Operands.back()->Of});
    Closure.Class->Members->Fields.push_back(Slot);
    Closure.Known[Word->Text] = {.Is = Entity::Field, .Slot = Slot, .IsIndirect = IsIndirect};
  }
  return Captures.Operands.empty() ? nothing(Closure.Class) : makeExpr(std::move(Captures));
}

ExprRef Parser::parseInitializer(const TypeRef &Of) {
  const TokenPlace Where = At;
  if (At->is("(") || At->is("{"))
    return Owner.construct(Where, Of, parseArguments());
  if (!take("="))
    return nullptr;
  const ExprRef Value = parseAssignment();
  return Of ? Owner.initializer(Where, Value, Of) : decayed(Value);
}

} // namespace espalier::c
