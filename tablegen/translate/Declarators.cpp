// Names and types.
#include "translate/Translator.h"

#include "llvm/Support/SaveAndRestore.h"

namespace espalier::c {

void Parser::expect(StringRef Text) {
  if (!take(Text))
    cannotTranslate(At, "expected `" + Text + "`");
}

bool Parser::startsType() {
  static constexpr StringRef Keywords[] = {"const",    "constexpr", "volatile", "auto",
                                           "decltype", "typename",  "unsigned"};
  if (llvm::is_contained(Keywords, At->Text))
    return true;
  if (!At->is("::") &&
      (At->Kind != CToken::Name || Owner.find(Here, At->Text).Is == Entity::Unknown))
    return false;
  const llvm::SaveAndRestore<TokenPlace> Start(At);
  return parseName().Is == Entity::TypeName;
}

std::vector<Entity> Parser::parseTemplateArguments() {
  const llvm::SaveAndRestore<bool> Outer(InTemplateArguments, true);
  std::vector<Entity> Arguments;
  expect("<");
  do
    Arguments.push_back(startsType() ? Entity::of(parseType()) : Entity::of(parseAssignment()));
  while (take(","));
  expect(">");
  return Arguments;
}

Entity Parser::parseName() {
  take("typename");
  Scope *const From = take("::") ? Owner.Root : Here;
  std::string Name = At->Text.str();
  for (++At; startsWith(Name, "unsigned") && (At->is("char") || At->is("long")); ++At)
    Name += " " + At->Text.str();
  for (Entity Found = Owner.find(From, Name);;) {
    if (Found.Is == Entity::Unknown)
      cannotTranslate(At - 1, "this name is unknown");
    if (Found.Is == Entity::Template)
      Found = Owner.instantiate(Found, parseTemplateArguments());
    else if (Found.Is == Entity::Overloads && At->is("<"))
      Found.Arguments = parseTemplateArguments();
    if (!take("::"))
      return Found;
    Found = Owner.findMember(Found.Of ? Owner.classOf(*Found.Of) : *Found.Home, At++->Text);
  }
}

Declarator Parser::parseSpecifiers() {
  Declarator Specified;
  for (;;)
    if (take("const") || take("constexpr"))
      Specified.Own.IsConst = true;
    else if (take("volatile"))
      Specified.Own.IsVolatile = true;
    else if (take("__flash"))
      Specified.Own.InFlash = true;
    else
      break;
  if (take("decltype")) {
    Specified.Of = parseArguments()[0]->Of;
  } else if (!take("auto")) {
    const Entity Named = parseName();
    if (Named.Is != Entity::TypeName)
      cannotTranslate(At - 1, "this is no type");
    Specified.Of = Named.Of;
  }
  return Specified;
}

static void parsePointers(TokenPlace &At, Declarator &Declared) {
  for (; At->is("*") || At->is("const"); ++At)
    if (At->is("*"))
      Declared.Of = pointerTo(Declared.Of, std::exchange(Declared.Own, {}));
    else
      Declared.Own.IsConst = true;
}

TypeRef Parser::parseResult() {
  Declarator Result = parseSpecifiers();
  parsePointers(At, Result);
  if (At->is("&") && !Owner.holdsNothing(*Result.Of))
    cannotTranslate(At, "a function returns a reference");
  return Result.Of;
}

Declarator Parser::parseDeclarator(Declarator Declared) {
  parsePointers(At, Declared);
  Declared.IsReference = take("&") || take("&&");
  Declared.IsPack = take("...");
  const bool IsCallback = At->is("(") && At[1].is("*");
  At += IsCallback ? 2 : 0;
  if (At->Kind == CToken::Name)
    Declared.Name = At++->Text;
  if (IsCallback) {
    expect(")");
    Type Callback{.Is = Type::Callback, .Element = Declared.Of};
    for (const Declarator &Taken : parseParameters())
      Callback.Parameters.push_back(Taken.IsReference ? pointerTo(Taken.Of, Taken.Own) : Taken.Of);
    Declared.Of = makeType(std::move(Callback));
  } else if (At->is("[")) {
    Declared.Of =
        makeType({.Is = Type::Array, .Element = Declared.Of, .Count = parseArguments()[0]});
  }
  return Declared;
}

std::vector<Declarator> Parser::parseParameters() {
  std::vector<Declarator> Parameters;
  for (expect("("); !take(")"); take(",")) {
    Parameters.push_back(parseDeclarator(parseSpecifiers()));
    if (take("=")) {
      Parameters.back().Default = At;
      parseAssignment();
    }
  }
  return Parameters;
}

} // namespace espalier::c
