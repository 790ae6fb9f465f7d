#include "translate/Translator.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace espalier::c {

static Statement evaluation(ExprRef Value) {
  return {.Is = Statement::Evaluate, .Value = std::move(Value)};
}

void Parser::parseBody(Function &Fn, ExprRef Object) {
  Current = &Fn;
  Self = std::move(Object);
  llvm::append_range(Fn.Body, parseBlock());
  if (!Fn.Result)
    Fn.Result = voidType();
}

void Parser::startFields(const ExprRef &Object, Block &Out) {
  Scope &Class = Owner.classOf(*Object->Of);
  for (const Declaration *Member : Class.Declared->Members) {
    if (Member->Is != Declaration::Object || Member->IsStatic)
      continue;
    Variable *Slot = Owner.findMember(Class, Member->Name).Slot;
    if (const ExprRef Value = Owner.defaultOf(Class, *Member))
      Out.push_back(evaluation(assignment("", member(Object, Slot), Value)));
    else if (Slot && Slot->Of->Is == Type::Record && Owner.classOf(*Slot->Of).Declared)
      startFields(member(Object, Slot), Out);
  }
}

void Parser::parseConstructor(Function &Fn, Scope &Class) {
  Variable *Made = Owner.Out.add(Variable{.Name = "self", .Of = Class.Class});
  Fn.Body.push_back({.Is = Statement::Declare, .Declared = Made});
  startFields(local(Made), Fn.Body);
  while (take(":") || take(",")) {
    Variable *Slot = Owner.findMember(Class, At++->Text).Slot;
    Fn.Body.push_back(
        evaluation(assignment("", member(local(Made), Slot), parseInitializer(Slot->Of))));
  }
  parseBody(Fn, local(Made));
  Fn.Body.push_back({.Is = Statement::Return, .Value = local(Made)});
}

void Parser::declare(StringRef Name, ExprRef Value) {
  // A lambda is read later, and must not see what has been declared since.
  Here = Owner.nest(Here);
  Here->Known[Name] = Entity::of(std::move(Value));
}

Block Parser::parseUntil(ArrayRef<StringRef> Ends) {
  const llvm::SaveAndRestore<Scope *> Outer(Here);
  Block Statements;
  while (!llvm::is_contained(Ends, At->Text))
    parseStatement(Statements);
  return Statements;
}

Block Parser::parseBlock() {
  Block Statements;
  if (take("{")) {
    Statements = parseUntil({"}"});
    ++At;
  } else {
    parseStatement(Statements);
  }
  return Statements;
}

void Parser::parseStatement(Block &Out) {
  if (At->is("{"))
    llvm::append_range(Out, parseBlock());
  else if (take("if"))
    parseIf(Out);
  else if (At->is("for") || At->is("while") || At->is("ESPALIER_UNROLL"))
    parseLoop(Out);
  else if (take("switch"))
    parseSwitch(Out);
  else if (startsWith(At->Text, "#if "))
    parseTargetTest(Out);
  else
    parseSimpleStatement(Out);
}

void Parser::parseSimpleStatement(Block &Out) {
  if (take("return"))
    parseReturn(Out);
  else if (take("break"))
    Out.push_back({.Is = Statement::Break});
  else if (take("continue"))
    Out.push_back({.Is = Statement::Continue});
  else if (take("static_assert"))
    parseAssertion(Out);
  else if (take("__asm__"))
    parseBarrier(Out);
  else if (!At->is(";") && !parseVariables(Out))
    Out.push_back(evaluation(parseExpression()));
  expect(";");
}

/// The last that is declared. Null, with nothing read, if this is no declaration.
ExprRef Parser::parseVariables(Block &Out) {
  if (!startsType())
    return nullptr;
  const TokenPlace Start = At;
  const Declarator Specified = parseSpecifiers();
  if (At->is("(") || At->is("{")) {
    At = Start;
    return nullptr;
  }
  ExprRef Named;
  do {
    const Declarator Declared = parseDeclarator(Specified);
    if (Declared.IsReference)
      cannotTranslate(At, "a variable is a reference");
    const ExprRef Value = parseInitializer(Declared.Of);
    const TypeRef Of = Declared.Of ? Declared.Of : Value->Of;
    if (Owner.holdsNothing(*Of)) {
      Named = nothing(Of);
    } else if (Declared.Own.IsConst && Value->Is == Expr::Constant) {
      Named = Value;
    } else {
      Named = local(Owner.Out.add(
          Variable{.Name = Declared.Name.str(), .Of = Of, .IsConst = Declared.Own.IsConst}));
      Out.push_back({.Is = Statement::Declare, .Value = Value, .Declared = Named->Named});
      if (!Value && Of->Is == Type::Record)
        startFields(Named, Out);
    }
    declare(Declared.Name, Named);
  } while (take(","));
  return Named;
}

void Parser::parseIf(Block &Out) {
  const llvm::SaveAndRestore<Scope *> Outer(Here);
  expect("(");
  const ExprRef Declared = parseVariables(Out);
  Statement Test{.Is = Statement::If,
                 .Value = convert(Declared ? Declared : parseExpression(), boolType())};
  expect(")");
  Test.Body = parseBlock();
  if (take("else"))
    Test.Otherwise = parseBlock();
  Out.push_back(std::move(Test));
}

void Parser::parseLoop(Block &Out) {
  const llvm::SaveAndRestore<Scope *> Outer(Here);
  Statement Loop{.Is = Statement::Loop, .Text = take("ESPALIER_UNROLL") ? "ESPALIER_UNROLL" : ""};
  const bool IsFor = At++->is("for");
  expect("(");
  if (IsFor) {
    const size_t First = Out.size();
    parseSimpleStatement(Out);
    for (const Statement &Item : llvm::drop_begin(Out, First))
      if (Item.Declared)
        Item.Declared->StartsLoop = true;
  }
  if (!At->is(";"))
    Loop.Value = convert(parseExpression(), boolType());
  if (take(";") && !At->is(")"))
    Loop.Step = parseExpression();
  expect(")");
  Loop.Body = parseBlock();
  Out.push_back(std::move(Loop));
}

void Parser::parseSwitch(Block &Out) {
  Statement Switch{.Is = Statement::Switch, .Value = parseArguments()[0]};
  for (expect("{"); !take("}");) {
    Statement Case{.Is = Statement::Case, .Value = At++->is("case") ? parseAssignment() : nullptr};
    expect(":");
    Case.Body = parseUntil({"case", "default", "}"});
    if (Case.Body.empty() || Case.Body.back().Is != Statement::Return)
      cannotTranslate(At, "the case before this does not return");
    Switch.Body.push_back(std::move(Case));
  }
  Out.push_back(std::move(Switch));
}

void Parser::parseReturn(Block &Out) {
  const TokenPlace Where = At;
  ExprRef Value = At->is(";") ? nothing() : parseExpression();
  if (!Current->Result)
    Current->Result = decayed(Value)->Of;
  if (Current->Result->Is == Type::Void) {
    Out.push_back(evaluation(Value));
    Out.push_back({.Is = Statement::Return});
  } else {
    Out.push_back(
        {.Is = Statement::Return, .Value = Owner.initializer(Where, Value, Current->Result)});
  }
}

void Parser::parseTargetTest(Block &Out) {
  Statement Test{.Is = Statement::IfTarget, .Text = At++->Text.split(' ').second.str()};
  Test.Body = parseUntil({"#else", "#endif"});
  if (take("#else"))
    Test.Otherwise = parseUntil({"#endif"});
  expect("#endif");
  Out.push_back(std::move(Test));
}

void Parser::parseAssertion(Block &Out) {
  const std::vector<ExprRef> Arguments = parseArguments();
  Out.push_back(
      {.Is = Statement::Refuse, .Value = unary("!", Arguments[0]), .Text = Arguments[1]->Text});
}

void Parser::parseBarrier(Block &Out) {
  for (const StringRef Word : {"(", "\"\"", ":", "\"+r\""})
    expect(Word);
  Out.push_back(
      evaluation(makeExpr({.Is = Expr::Barrier, .Of = voidType(), .Operands = parseArguments()})));
  expect(")");
}

} // namespace espalier::c
