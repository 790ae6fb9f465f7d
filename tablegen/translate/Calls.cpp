// Chooses among overloads, makes the instances of functions, and initializes objects.
#include "translate/Translator.h"

namespace espalier::c {

struct Translator::Candidate {
  const Declaration *Declared;
  /// Where it is declared, and within that its template arguments.
  Scope *Home, *Bound;
  std::vector<Declarator> Parameters;
  unsigned Cost = 0;
};

bool Translator::deduce(const Type &Pattern, const TypeRef &Given, Scope &Bound) {
  if (Pattern.Is == Type::Placeholder) {
    Entity &Deduced = Bound.Known[Pattern.Name];
    if (Deduced.Of->Is == Type::Placeholder)
      Deduced.Of = Given;
    return true;
  }
  if (Pattern.Is != Given->Is)
    return true;
  if (Pattern.Is == Type::Pointer)
    return deduce(*Pattern.Element, Given->Element, Bound);
  if (Pattern.Is != Type::Record)
    return true;
  const Scope &Wanted = *Classes[Pattern.Members], &Found = *Classes[Given->Members];
  if (Wanted.Declared != Found.Declared)
    return false;
  for (const auto &[Inner, Argument] : llvm::zip(Wanted.Arguments, Found.Arguments))
    if (Inner.Of && !deduce(*Inner.Of, Argument.Of, Bound))
      return false;
  return true;
}

/// A function that reads bytes has an instance of its own for those of a table.
static bool takesFlash(const Type &Taken, const Type &Given) {
  return Given.OfElement.InFlash && Taken.Is == Type::Pointer &&
         isSame(Taken.Element, Given.Element);
}

/// Nothing if it cannot be passed.
std::optional<unsigned> Translator::costOf(const Declarator &Taken, const Expr &Given) {
  const Type &To = *Taken.Of;
  const TypeRef From = Given.Of->Is == Type::Array ? pointerTo(Given.Of->Element) : Given.Of;
  if ((Given.Is != Expr::List && isSame(From, Taken.Of)) || takesFlash(To, *From))
    return 0;
  bool Converts = false;
  if (Given.Is == Expr::List)
    Converts = To.Is == Type::Record;
  else if (To.Is == Type::Integer)
    Converts = From->Is == Type::Integer;
  else if (To.Is == Type::Callback)
    Converts = From->Is == Type::Record && Classes[From->Members]->Designated.Is != Entity::Unknown;
  else if (To.Is == Type::Pointer && From->Is == Type::Pointer)
    Converts =
        Given.Is == Expr::Constant || To.Element->Is == Type::Void ||
        (isSame(From->Element, To.Element) && From->OfElement.InFlash == To.OfElement.InFlash);
  return Converts ? std::optional(1U) : std::nullopt;
}

std::optional<Translator::Candidate> Translator::consider(const Entity &Functions,
                                                          const Declaration &Declared,
                                                          ArrayRef<ExprRef> Arguments) {
  Candidate Trial{&Declared, Functions.Home, nest(Functions.Home), {}};
  const ArrayRef<StringRef> Names = Declared.TemplateParameters;
  for (size_t Index = 0; Index < Names.size(); ++Index)
    Trial.Bound->Known[Names[Index]] =
        Index < Functions.Arguments.size()
            ? Functions.Arguments[Index]
            : Entity::of(makeType({.Is = Type::Placeholder, .Name = Names[Index].str()}));
  const auto Parameters = [&] {
    return Parser(*this, Declared.Declarator, Trial.Bound).parseParameters();
  };
  std::vector<Declarator> Patterns = Parameters();
  const bool HasPack = !Patterns.empty() && Patterns.back().IsPack;
  const size_t Fixed = Patterns.size() - (HasPack ? 1 : 0);
  if (Arguments.size() > Fixed ? !HasPack
                               : Arguments.size() < Fixed && !Patterns[Arguments.size()].Default)
    return std::nullopt;
  const ArrayRef<ExprRef> Matched = Arguments.take_front(Fixed);
  for (const auto &[Pattern, Given] : llvm::zip(Patterns, Matched))
    if (Given->Is != Expr::List && !deduce(*Pattern.Of, decayed(Given)->Of, *Trial.Bound))
      return std::nullopt;
  Trial.Parameters = Parameters();
  for (const auto &[Taken, Given] : llvm::zip(Trial.Parameters, Matched)) {
    const std::optional<unsigned> Cost = costOf(Taken, *Given);
    if (!Cost)
      return std::nullopt;
    Trial.Cost += 2 * *Cost;
  }
  // Of two that fit equally well, the one that is no template wins.
  Trial.Cost += Names.empty() ? 0 : 1;
  return Trial;
}

/// A const reference to a few words, or to a temporary, is passed as a copy.
static bool needsAddress(const Declarator &Taken, const Expr &Given) {
  constexpr size_t MostFieldsCopied = 3;
  if (!Taken.IsReference || !isPlace(Given))
    return false;
  const Struct *Members = Taken.Of->Members;
  return !Taken.Own.IsConst ||
         (Members && (Members->IsExternal || Members->Fields.size() > MostFieldsCopied));
}

/// Null, unless an argument is a flag whose value depends on the target. Then both overloads are
/// kept.
ExprRef Translator::callForEachTarget(TokenPlace Where, const Entity &Functions,
                                      const ExprRef &Object, ArrayRef<ExprRef> Arguments) {
  if (Arguments.empty() || Arguments.back()->Of->Is != Type::Record)
    return nullptr;
  const Scope &Flag = classOf(*Arguments.back()->Of);
  if (Flag.Arguments.size() != 1 || Flag.Arguments[0].Of ||
      Flag.Arguments[0].Values[0]->Is == Expr::Constant)
    return nullptr;
  const auto With = [&](bool Value) {
    const Entity Template{.Declared = Flag.Declared, .Home = Flag.Parent->Parent};
    std::vector<ExprRef> Decided = Arguments;
    Decided.back() = nothing(instantiate(Template, {Entity::of(truth(Value))}).Of);
    return call(Where, Functions, Object, Decided);
  };
  return choice(Flag.Arguments[0].Values[0], With(true), With(false));
}

ExprRef Translator::call(TokenPlace Where, const Entity &Functions, const ExprRef &Object,
                         ArrayRef<ExprRef> Arguments) {
  if (ExprRef Either = callForEachTarget(Where, Functions, Object, Arguments))
    return Either;
  std::optional<Candidate> Best;
  for (const Declaration *Declared : Functions.Declared)
    if (std::optional<Candidate> Trial = consider(Functions, *Declared, Arguments))
      if (!Best || Trial->Cost < Best->Cost)
        Best = std::move(Trial);
  if (!Best)
    cannotTranslate(Where, "no function `" + Functions.Declared[0]->Name + "` takes these");
  const Declaration &Declared = *Best->Declared;

  std::vector<Declarator> Passed;
  std::vector<ExprRef> Operands;
  const auto Pass = [&](Declarator Taken, const ExprRef &Given) {
    const bool IsFunctionName = Taken.Of->Is == Type::Callback && Given->Is == Expr::Nothing;
    if (Taken.IsPack || IsFunctionName || takesFlash(*Taken.Of, *Given->Of))
      Taken.Of = decayed(Given)->Of;
    const bool IsPassed = !holdsNothing(*Taken.Of);
    Taken.IsReference = IsPassed && needsAddress(Taken, *Given);
    Taken.Own.IsConst |= Taken.IsReference && isConstPlace(*Given);
    if (IsPassed)
      Operands.push_back(Taken.IsReference ? addressOf(Given)
                                           : initializer(Where, Given, Taken.Of));
    Passed.push_back(std::move(Taken));
  };
  const TypeRef &Class = Best->Home->Class;
  const bool HasSelf =
      Class && !Declared.IsStatic && !Declared.IsConstructor && !holdsNothing(*Class);
  if (HasSelf) {
    const bool IsConst =
        afterBrackets(Declared.Declarator)->is("const") || Declared.Name == "lambda";
    Pass({.Of = Class, .Own = {.IsConst = IsConst}, .IsReference = true, .Name = "self"}, Object);
  }
  ArrayRef<ExprRef> Rest = Arguments;
  for (const Declarator &Taken : Best->Parameters) {
    const ArrayRef<ExprRef> Own = Taken.IsPack ? Rest : Rest.take_front();
    Rest = Rest.drop_front(Own.size());
    for (const ExprRef &Given : Own)
      Pass(Taken, Given);
    if (Own.empty() && !Taken.IsPack)
      Pass(Taken, Parser(*this, Taken.Default, Best->Bound).parseAssignment());
  }
  if (!Declared.Body)
    return makeExpr({.Is = Expr::ExternalCall,
                     .Of = Parser(*this, Declared.Start, Best->Bound).parseResult(),
                     .Operands = std::move(Operands),
                     .Text = Declared.External.empty() ? Declared.Name.str() : Declared.External});
  Function *Callee = define(*Best, Passed, HasSelf);
  if (holdsNothing(*Callee->Result))
    return nothing(Callee->Result);
  return makeExpr(
      {.Is = Expr::Call, .Of = Callee->Result, .Operands = std::move(Operands), .Callee = Callee});
}

Function *Translator::define(const Candidate &Chosen, ArrayRef<Declarator> Passed, bool HasSelf) {
  const Declaration &Declared = *Chosen.Declared;
  const auto TypeOf = [](const Declarator &Taken) {
    return Taken.IsReference ? pointerTo(Taken.Of, {.IsConst = Taken.Own.IsConst}) : Taken.Of;
  };
  std::vector<Entity> Distinctions;
  for (const StringRef Name : Declared.TemplateParameters)
    Distinctions.push_back(Chosen.Bound->Known[Name]);
  for (const Declarator &Taken : Passed)
    Distinctions.push_back(Entity::of(TypeOf(Taken)));
  Function *&Known = FunctionsByKey[keyOf(&Declared, Chosen.Home, Distinctions)];
  if (Known)
    return Known;
  const TypeRef &Class = Chosen.Home->Class;
  Function *Fn = Known = Out.add(Function{.Name = Declared.Name.str(),
                                          .Owner = Class ? Class->Members->Name : "",
                                          .Comment = Declared.Comment,
                                          .Linked = Declared.Linked});
  Scope *Inner = nest(Chosen.Bound);
  if (!Chosen.Parameters.empty() && Chosen.Parameters.back().IsPack)
    Inner->Known[Chosen.Parameters.back().Name] = {.Is = Entity::Pack};
  ExprRef Self;
  for (const Declarator &Taken : Passed) {
    ExprRef Value = nothing(Taken.Of);
    if (!holdsNothing(*Taken.Of)) {
      Fn->Parameters.push_back(Out.add(Variable{.Name = Taken.Name.str(), .Of = TypeOf(Taken)}));
      Value = local(Fn->Parameters.back());
      Value = Taken.IsReference ? dereference(Value) : Value;
    }
    if (HasSelf && !Self)
      Self = Value;
    else if (Taken.IsPack)
      Inner->Known[Taken.Name].Values.push_back(Value);
    else
      Inner->Known[Taken.Name] = Entity::of(Value);
  }
  if (Declared.IsConstructor) {
    Fn->Name = "make_" + Fn->Name;
    Fn->Result = Class;
    Parser(*this, afterBrackets(Declared.Declarator), Inner).parseConstructor(*Fn, *Chosen.Home);
    return Fn;
  }
  if (Declared.Name == "operator" || Declared.Name == "lambda")
    Fn->Name = "call_" + Fn->Owner;
  Fn->Result = Declared.Start ? Parser(*this, Declared.Start, Chosen.Bound).parseResult() : nullptr;
  Parser(*this, Declared.Body, Inner).parseBody(*Fn, Self);
  return Fn;
}

ExprRef Translator::construct(TokenPlace Where, const TypeRef &Of, ArrayRef<ExprRef> Arguments) {
  if (Of->Is != Type::Record || (Arguments.size() == 1 && isSame(Arguments[0]->Of, Of)))
    return Arguments.empty() ? zeroOf(Of) : initializer(Where, Arguments[0], Of);
  if (holdsNothing(*Of))
    return nothing(Of);
  Scope &Class = classOf(*Of);
  const Declaration &Declared = *Class.Declared;
  if (const auto Found = Declared.Named.find(Declared.Name); Found != Declared.Named.end())
    return call(Where, {.Is = Entity::Overloads, .Declared = Found->second, .Home = &Class},
                nullptr, Arguments);
  Expr Whole{.Is = Expr::Aggregate, .Of = Of};
  for (const Declaration *Member : Declared.Members) {
    if (Member->Is != Declaration::Object || Member->IsStatic)
      continue;
    const ExprRef Given = Arguments.empty() ? defaultOf(Class, *Member) : Arguments.front();
    Arguments = Arguments.drop_front(Arguments.empty() ? 0 : 1);
    if (const Variable *Slot = findMember(Class, Member->Name).Slot)
      Whole.Operands.push_back(Given ? initializer(Where, Given, Slot->Of) : zeroOf(Slot->Of));
  }
  if (llvm::count_if(Whole.Operands, hasWrite) > 1)
    cannotTranslate(Where, "C evaluates a list in any order");
  return makeExpr(std::move(Whole));
}

ExprRef Translator::initializer(TokenPlace Where, const ExprRef &Value, const TypeRef &To) {
  if (Value->Is == Expr::List)
    return construct(Where, To, Value->Operands);
  if (Value->Is != Expr::Nothing || To->Is == Type::Void)
    return convert(Value, To);
  if (holdsNothing(*To))
    return nothing(To);
  // What holds nothing needs no address.
  if (To->Is != Type::Callback)
    return constant(0, To);
  std::vector<ExprRef> Arguments;
  for (const TypeRef &Taken : To->Parameters)
    Arguments.push_back(verbatim("", Taken));
  Function *Callee = call(Where, classOf(*Value->Of).Designated, nullptr, Arguments)->Callee;
  return makeExpr({.Is = Expr::FunctionAddress, .Of = To, .Callee = Callee});
}

} // namespace espalier::c
