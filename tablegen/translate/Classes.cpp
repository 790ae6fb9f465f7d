// What names mean, and the instances of class templates.
#include "translate/Translator.h"

namespace espalier::c {

Translator::Translator(const Library &Source, Program &Out)
    : Out(Out), Root(&Scopes.emplace_back(Scope{.Declared = &Source.root()})) {}

Function *Translator::translate(ArrayRef<StringRef> Path) {
  Entity Found{.Home = Root};
  for (const StringRef Name : Path)
    Found = findMember(*Found.Home, Name);
  assert(Found.Declared.size() == 1 && "C has no overloads");
  const TokenPlace Where = Found.Declared[0]->Declarator;
  std::vector<ExprRef> Arguments;
  for (const Declarator &Taken : Parser(*this, Where, Found.Home).parseParameters())
    Arguments.push_back(local(Out.add(Variable{.Name = "", .Of = Taken.Of})));
  return call(Where, Found, nullptr, Arguments)->Callee;
}

std::string keyOf(const void *Declared, const Scope *Home, ArrayRef<Entity> Arguments) {
  std::string Key;
  llvm::raw_string_ostream Out(Key);
  Out << Declared << ' ' << Home;
  for (const Entity &Argument : Arguments)
    if (Argument.Of)
      Out << ';' << keyOf(*Argument.Of);
    else
      Out << ';' << Argument.Values[0]->Is << ' ' << Argument.Values[0]->Value;
  return Key;
}

Scope *Translator::nest(Scope *Parent) { return &Scopes.emplace_back(Scope{.Parent = Parent}); }

Entity Translator::find(Scope *From, StringRef Name) {
  for (; From; From = From->Parent)
    if (Entity Found = findMember(*From, Name); Found.Is != Entity::Unknown)
      return Found;
  const TypeRef Builtin = builtinType(Name);
  return Builtin ? Entity::of(Builtin) : Entity();
}

Entity Translator::findMember(Scope &Owner, StringRef Name) {
  if (Owner.Class)
    complete(Owner);
  if (const auto Known = Owner.Known.find(Name); Known != Owner.Known.end())
    return Known->second;
  if (Owner.Declared)
    if (const auto Named = Owner.Declared->Named.find(Name); Named != Owner.Declared->Named.end()) {
      Entity Found = resolve(Owner, Named->second);
      return Owner.Known[Name] = std::move(Found);
    }
  return Owner.Base ? findMember(*Owner.Base, Name) : Entity();
}

Entity Translator::resolve(Scope &Owner, ArrayRef<const Declaration *> Namesakes) {
  const Declaration &First = *Namesakes[0];
  switch (First.Is) {
  case Declaration::Namespace:
    return {.Is = Entity::Namespace,
            .Home = &Scopes.emplace_back(Scope{.Parent = &Owner, .Declared = &First})};
  case Declaration::Class:
  case Declaration::Alias: {
    Entity Template{.Is = Entity::Template, .Declared = Namesakes, .Home = &Owner};
    return First.TemplateParameters.empty() ? instantiate(Template, {}) : Template;
  }
  case Declaration::Routine:
    return {.Is = Entity::Overloads, .Declared = Namesakes, .Home = &Owner};
  case Declaration::Object:
    return resolveObject(Owner, First);
  case Declaration::Enumerator: {
    const TypeRef Of = First.Underlying
                           ? Parser(*this, First.Underlying, &Owner).parseSpecifiers().Of
                           : builtinType("int");
    const uint64_t Value =
        First.Start ? Parser(*this, First.Start, &Owner).parseAssignment()->Value : First.Place;
    return Entity::of(constant(Value, Of, Value != 0 ? First.Name : ""));
  }
  }
  llvm_unreachable("a declaration of no kind");
}

/// Only the runtime's constants keep their names; those of a layout are just its numbers.
static bool isInRuntime(const Scope *Inner) {
  for (; Inner; Inner = Inner->Parent)
    if (Inner->Declared && Inner->Declared->Name == "espalier")
      return true;
  return false;
}

Entity Translator::resolveObject(Scope &Owner, const Declaration &Object) {
  Parser Reading(*this, Object.Start, &Owner);
  const Declarator Specified = Reading.parseSpecifiers();
  Reading.moveTo(Object.Declarator);
  const TypeRef Of = Reading.parseDeclarator(Specified).Of;
  if (Owner.Class && !Object.IsStatic) {
    const std::string Name = Object.External.empty() ? Object.Name.str() : Object.External;
    return {.Is = Entity::Field,
            .Of = Of,
            .Slot = holdsNothing(*Of) ? nullptr : Out.add(Variable{.Name = Name, .Of = Of})};
  }
  const ExprRef Value = Reading.parseInitializer(Of);
  if (!Value)
    return Entity::of(verbatim(Object.External, Of));
  if (Value->Is != Expr::Constant)
    return Entity::of(Value);
  const bool IsNamed = Value->Value != 0 && !Value->isNpos() && isInRuntime(&Owner);
  return Entity::of(constant(Value->Value, Of, IsNamed ? Object.Name : ""));
}

Scope &Translator::newClass(Scope *Parent, const Declaration *Declared, StringRef Name) {
  Struct *Members = Out.addStruct(Name);
  Scope &Class =
      Scopes.emplace_back(Scope{.Parent = Parent,
                                .Declared = Declared,
                                .Class = makeType({.Is = Type::Record, .Members = Members})});
  Classes[Members] = &Class;
  return Class;
}

Entity Translator::instantiate(const Entity &Template, std::vector<Entity> Arguments) {
  const Declaration &Declared = *Template.Declared[0];
  assert(Arguments.size() == Declared.TemplateParameters.size());
  const std::string Key = keyOf(&Declared, Template.Home, Arguments);
  if (const auto Found = TypesByKey.find(Key); Found != TypesByKey.end())
    return Entity::of(Found->second);
  Scope *Bound = nest(Template.Home);
  for (const auto &[Name, Argument] : llvm::zip(Declared.TemplateParameters, Arguments))
    Bound->Known[Name] = Argument;
  TypeRef Made;
  if (Declared.Is == Declaration::Alias) {
    // An enum without a type is an alias without a meaning.
    Made = Declared.Start ? Parser(*this, Declared.Start, Bound).parseType() : builtinType("int");
  } else if (!Declared.Body) {
    Made = makeType({.Is = Type::Opaque, .Name = Declared.External});
  } else {
    const bool IsExternal = !Declared.External.empty();
    Scope &Class = newClass(Bound, &Declared, IsExternal ? Declared.External : Declared.Name);
    Class.Class->Members->IsExternal = IsExternal;
    Class.Arguments = std::move(Arguments);
    Class.Known[Declared.Name] = Entity::of(Class.Class);
    Made = Class.Class;
  }
  return Entity::of(TypesByKey[Key] = Made);
}

void Translator::complete(Scope &Class) {
  if (std::exchange(Class.IsComplete, true) || !Class.Declared)
    return;
  if (const TokenPlace Base = Class.Declared->Start) {
    Class.Base = &classOf(*Parser(*this, Base, Class.Parent).parseSpecifiers().Of);
    if (!holdsNothing(*Class.Base->Class))
      cannotTranslate(Base, "a base has fields");
  }
  for (const Declaration *Member : Class.Declared->Members)
    if (Member->Is == Declaration::Object && !Member->IsStatic)
      if (Variable *Slot = findMember(Class, Member->Name).Slot)
        Class.Class->Members->Fields.push_back(Slot);
}

Scope &Translator::classOf(const Type &Record) {
  assert(Record.Is == Type::Record);
  Scope &Class = *Classes[Record.Members];
  complete(Class);
  return Class;
}

bool Translator::holdsNothing(const Type &Of) {
  if (Of.Is == Type::Pointer)
    return holdsNothing(*Of.Element);
  return Of.Is == Type::Record && classOf(Of).Class->Members->Fields.empty();
}

ExprRef Translator::designator(const Entity &Functions) {
  TypeRef &Of = TypesByKey[keyOf(Functions.Declared[0], Functions.Home, Functions.Arguments)];
  if (!Of) {
    Scope &Class = newClass(nullptr, nullptr, Functions.Declared[0]->Name);
    Class.Designated = Functions;
    Of = Class.Class;
  }
  return nothing(Of);
}

ExprRef Translator::defaultOf(Scope &Class, const Declaration &Field) {
  Parser Reading(*this, Field.Start, &Class);
  const Declarator Specified = Reading.parseSpecifiers();
  Reading.moveTo(Field.Declarator);
  return Reading.parseInitializer(Reading.parseDeclarator(Specified).Of);
}

} // namespace espalier::c
