// A program in C: structs, and functions made of statements and typed expressions.
#pragma once

#include "translate/Type.h"

#include <deque>

namespace espalier::c {

/// A local, a parameter or a field. Its address identifies it; the name is only a wish.
struct Variable {
  std::string Name;
  TypeRef Of;
  bool IsConst = false;
  /// Whether it came with a function that has been inlined, and its name says little.
  bool IsTemporary = false;
  /// Whether the head of a `for` declared it.
  bool StartsLoop = false;
  /// Whether something may point to it.
  bool IsAddressed = true;
};

struct Struct {
  size_t Number = 0;
  std::string Name;
  /// Whether other text defines it, under exactly that name.
  bool IsExternal = false;
  std::vector<Variable *> Fields = {};
};

struct Function;

/// Immutable. Folding.h makes them.
struct Expr {
  enum Kind {
    /// An integer or a null pointer. Text is its name, if it has one.
    Constant,
    /// Text as it is: a string, a real number, or what other text defines.
    Verbatim,
    Local,
    Member,
    Dereference,
    Address,
    Cast,
    /// Text is the operator of these four. That of an assignment lacks the '='.
    Unary,
    Binary,
    Assignment,
    Postfix,
    Choice,
    Call,
    /// Of the function or macro named Text, or else of the first operand.
    ExternalCall,
    FunctionAddress,
    /// A value for each field, or the zeros of an array.
    Aggregate,
    /// Hides the value of a variable from the optimizer.
    Barrier,
    /// The value of a type that holds nothing, such as a decoder or void.
    Nothing,
    /// In braces, and not yet of any type.
    List
  };

  Kind Is = Nothing;
  TypeRef Of;
  std::vector<ExprRef> Operands = {};
  std::string Text = {};
  /// Signed values have their sign extended, and npos is all ones.
  uint64_t Value = 0;
  Variable *Named = nullptr;
  Function *Callee = nullptr;

  bool is(Kind Wanted, StringRef Operator) const { return Is == Wanted && Text == Operator; }
  bool equals(uint64_t Wanted) const { return Is == Constant && Value == Wanted; }
  bool isNpos() const { return equals(UINT64_MAX) && Of->isSize(); }
  bool writes() const { return Is == Assignment || Is == Postfix || Is == Barrier; }
  const ExprRef &operator[](size_t Index) const { return Operands[Index]; }
};

struct Statement;
/// Blocks do not nest by themselves, since no two variables are confused by their names.
using Block = std::vector<Statement>;

struct Statement {
  enum Kind {
    Declare,
    Evaluate,
    If,
    /// Without a Value it has no condition. Text is a macro that stands before it.
    Loop,
    /// Its Body has only cases, none of which falls through. The default has no Value.
    Switch,
    Case,
    Return,
    Break,
    Continue,
    /// An #if, with Text as its condition.
    IfTarget,
    /// An #error with Text, where Value holds.
    Refuse
  };

  Kind Is = Evaluate;
  ExprRef Value = {}, Step = {};
  Variable *Declared = nullptr;
  Block Body = {}, Otherwise = {};
  std::string Text = {};
};

struct Function {
  /// What the compiler is told: nothing, to inline it always or never, or that others call it.
  enum Linkage { Plain, Inline, Outline, Exported };

  std::string Name;
  /// The class that it was a member of.
  std::string Owner = {};
  std::string Comment = {};
  Linkage Linked = Plain;
  TypeRef Result = {};
  std::vector<Variable *> Parameters = {};
  Block Body = {};
  /// Whether it is known to change nothing but its own variables.
  bool IsPure = false;
};

struct Program {
  Variable *add(Variable Added) { return &Variables.emplace_back(std::move(Added)); }
  Function *add(Function Added) { return &Functions.emplace_back(std::move(Added)); }
  Struct *addStruct(StringRef Name) {
    return &Structs.emplace_back(Struct{.Number = Structs.size(), .Name = Name.str()});
  }
  /// Those that the exported ones need, each after those that it calls.
  std::vector<Function *> usedFunctions() const;

  std::vector<Function *> Exports;
  std::deque<Variable> Variables;
  std::deque<Function> Functions;
  std::deque<Struct> Structs;
};

/// Roots and all that they call, each after those that it calls.
std::vector<Function *> reachedFrom(ArrayRef<Function *> Roots);

/// Parents come before their children.
void forEachStatement(ArrayRef<Statement> Statements, function_ref<void(const Statement &)> Visit);
void forEachNode(const ExprRef &Root, function_ref<void(const Expr &)> Visit);
void forEachNode(ArrayRef<Statement> Statements, function_ref<void(const Expr &)> Visit);
size_t countNodes(const ExprRef &Root, function_ref<bool(const Expr &)> Counts);
/// How much there is to read. Casts do not count.
size_t sizeOf(const ExprRef &Value);
size_t countMentions(ArrayRef<Statement> Statements, const Variable *Sought);
size_t countMentions(const ExprRef &Root, const Variable *Sought);
size_t countStatements(ArrayRef<Statement> Statements);

/// The struct or array of which Place is a field or an element, or else null.
const Expr *outerPlace(const Expr &Place);
/// The variable that Place is, or lies in. Null if it lies behind a pointer.
Variable *rootOf(const Expr &Place);
bool isPlace(const Expr &Value);
bool isConstPlace(const Expr &Place);
/// Whether evaluating it changes nothing.
bool isPure(const ExprRef &Value);
/// A callback may do anything. Of the others, only those without a result are called for an effect.
bool isPureExternal(const Expr &Call);
/// Whether it assigns to something itself, and not only through a call.
bool hasWrite(const ExprRef &Value);
/// Whether it is pure, and also unaffected by what any call may change.
bool isStable(const ExprRef &Value);
bool isEqual(const Expr &Left, const Expr &Right);
/// Whether operand Index is evaluated whenever Parent is, and with nothing sure to come before it.
bool isEager(const Expr &Parent, size_t Index);
/// The same through any depth, for a node that IsSought. Operands are asked before their parents.
bool isEagerIn(const Expr &Value, function_ref<bool(const Expr &)> IsSought);
/// Whether it has a `break` or a `continue`, as Kind says, of the loop around it.
bool hasJump(ArrayRef<Statement> Statements, Statement::Kind Kind);
/// Whether control never passes its end.
bool leaves(ArrayRef<Statement> Statements);

/// Equal for functions that do the same in the same way, whatever their variables are called.
std::string fingerprintOf(const Function &Fn);

} // namespace espalier::c
