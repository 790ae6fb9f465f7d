// Reads the runtime's C++ as C. A template is read again from its tokens for each use, so every
// name has its meaning while it is parsed, and a layout's constants fold at once.
//
// A value whose type holds nothing at run time, as a decoder or a function's name, leaves no trace.
// A reference becomes a pointer, a member function takes `self`, and a lambda is a struct of what
// it captures. architecture.md lists the subset.
#pragma once

#include "translate/Folding.h"
#include "translate/Library.h"

#include <map>

namespace espalier::c {

struct Scope;

/// What a name means.
struct Entity {
  enum Kind { Unknown, Namespace, Template, TypeName, Value, Pack, Field, Overloads };

  Kind Is = Unknown;
  TypeRef Of = {};
  /// One for a value, and any number for a pack.
  std::vector<ExprRef> Values = {};
  /// Of a field that holds something; and whether that points to what the name means.
  Variable *Slot = nullptr;
  bool IsIndirect = false;
  /// Of a template or of functions, with the template arguments that are given.
  ArrayRef<const Declaration *> Declared = {};
  std::vector<Entity> Arguments = {};
  /// Where those are declared; or the namespace itself.
  Scope *Home = nullptr;

  static Entity of(TypeRef Named) { return {.Is = TypeName, .Of = std::move(Named)}; }
  static Entity of(ExprRef Named) { return {.Is = Value, .Values = {std::move(Named)}}; }
};

/// A namespace, an instance of a class, or the names that one statement declares.
struct Scope {
  Scope *Parent = nullptr;
  const Declaration *Declared = nullptr;
  llvm::StringMap<Entity> Known = {};

  // Of a class.
  TypeRef Class = {};
  std::vector<Entity> Arguments = {};
  Scope *Base = nullptr;
  bool IsComplete = false;
  /// For the type of a function's name.
  Entity Designated = {};
};

/// A type, as it is written before a name.
struct Declarator {
  /// Null for `auto`.
  TypeRef Of = {};
  Qualifiers Own = {};
  bool IsReference = false, IsPack = false;
  StringRef Name = {};
  /// Of a parameter.
  TokenPlace Default = nullptr;
};

/// The instances of classes and functions. Each is made once.
class Translator {
public:
  Translator(const Library &Source, Program &Out);

  /// Translates the function with this qualified name, and all that it calls.
  Function *translate(ArrayRef<StringRef> Path);

  // In Classes.cpp.
  Scope *nest(Scope *Parent);
  Entity find(Scope *From, StringRef Name);
  Entity findMember(Scope &Owner, StringRef Name);
  Entity instantiate(const Entity &Template, std::vector<Entity> Arguments);
  Scope &newClass(Scope *Parent, const Declaration *Declared, StringRef Name);
  /// With its base and fields.
  Scope &classOf(const Type &Record);
  bool holdsNothing(const Type &Of);
  /// The name of functions, as a value.
  ExprRef designator(const Entity &Functions);

  // In Calls.cpp. Object is null where there is none.
  ExprRef call(TokenPlace Where, const Entity &Functions, const ExprRef &Object,
               ArrayRef<ExprRef> Arguments);
  /// As a variable of that type would take it.
  ExprRef initializer(TokenPlace Where, const ExprRef &Value, const TypeRef &To);
  ExprRef construct(TokenPlace Where, const TypeRef &Of, ArrayRef<ExprRef> Arguments);
  /// What a field starts as, or null.
  ExprRef defaultOf(Scope &Class, const Declaration &Field);

  Program &Out;
  std::deque<Scope> Scopes;
  Scope *const Root;
  std::deque<Declaration> Lambdas;

private:
  struct Candidate;

  Entity resolve(Scope &Owner, ArrayRef<const Declaration *> Namesakes);
  Entity resolveObject(Scope &Owner, const Declaration &Object);
  void complete(Scope &Class);

  ExprRef callForEachTarget(TokenPlace Where, const Entity &Functions, const ExprRef &Object,
                            ArrayRef<ExprRef> Arguments);
  bool deduce(const Type &Pattern, const TypeRef &Given, Scope &Bound);
  std::optional<unsigned> costOf(const Declarator &Taken, const Expr &Given);
  std::optional<Candidate> consider(const Entity &Functions, const Declaration &Declared,
                                    ArrayRef<ExprRef> Arguments);
  Function *define(const Candidate &Chosen, ArrayRef<Declarator> Passed, bool HasSelf);

  llvm::DenseMap<const Struct *, Scope *> Classes;
  std::map<std::string, TypeRef> TypesByKey;
  std::map<std::string, Function *> FunctionsByKey;
};

std::string keyOf(const void *Declared, const Scope *Home, ArrayRef<Entity> Arguments);

/// Reads types, expressions and statements from one place on.
class Parser {
public:
  Parser(Translator &Owner, TokenPlace At, Scope *Here) : Owner(Owner), At(At), Here(Here) {}

  // In Declarators.cpp.
  Declarator parseSpecifiers();
  Declarator parseDeclarator(Declarator Specified);
  TypeRef parseType() { return parseDeclarator(parseSpecifiers()).Of; }
  /// The type before a function's name.
  TypeRef parseResult();
  std::vector<Declarator> parseParameters();

  // In Expressions.cpp.
  ExprRef parseAssignment();
  /// What follows a declarator; null if nothing does.
  ExprRef parseInitializer(const TypeRef &Of);

  // In Statements.cpp. Object is what `this` points to, or null.
  void parseBody(Function &Fn, ExprRef Object);
  /// From after the parameters.
  void parseConstructor(Function &Fn, Scope &Class);

  void moveTo(TokenPlace Place) { At = Place; }

private:
  bool take(StringRef Text) { return At->is(Text) && ++At; }
  void expect(StringRef Text);

  bool startsType();
  Entity parseName();
  std::vector<Entity> parseTemplateArguments();

  ExprRef parseExpression();
  StringRef operatorAhead() const;
  ExprRef parseBinary(int LeastPrecedence);
  ExprRef parseUnary();
  ExprRef parsePostfix();
  ExprRef parseMember(const ExprRef &Object);
  ExprRef parseCall(const ExprRef &Called);
  ExprRef parsePrimary();
  ExprRef parseNamed();
  ExprRef parseNumber();
  ExprRef parseLambda();
  std::vector<ExprRef> parseArguments();
  ExprRef read(const ExprRef &Pointer);
  ExprRef valueOf(const Entity &Named, const ExprRef &Object);

  Block parseBlock();
  Block parseUntil(ArrayRef<StringRef> Ends);
  void parseStatement(Block &Out);
  void parseSimpleStatement(Block &Out);
  ExprRef parseVariables(Block &Out);
  void parseIf(Block &Out);
  void parseLoop(Block &Out);
  void parseSwitch(Block &Out);
  void parseReturn(Block &Out);
  void parseTargetTest(Block &Out);
  void parseAssertion(Block &Out);
  void parseBarrier(Block &Out);
  void startFields(const ExprRef &Object, Block &Out);
  void declare(StringRef Name, ExprRef Value);

  Translator &Owner;
  TokenPlace At;
  Scope *Here;
  Function *Current = nullptr;
  ExprRef Self;
  /// Where '>' ends the expression.
  bool InTemplateArguments = false;
};

} // namespace espalier::c
