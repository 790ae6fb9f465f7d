// Makes expressions, each in its simplest form.
#pragma once

#include "translate/Tree.h"

#include "llvm/ADT/DenseMap.h"

namespace espalier::c {

ExprRef makeExpr(Expr Described);
ExprRef constant(uint64_t Value, TypeRef Of, StringRef Name = "");
inline ExprRef truth(bool Value) { return constant(Value ? 1 : 0, boolType()); }
ExprRef verbatim(StringRef Text, TypeRef Of);
ExprRef nothing(TypeRef Of = voidType());
ExprRef zeroOf(const TypeRef &Of);
ExprRef local(Variable *Named);
ExprRef member(const ExprRef &Object, Variable *Field);
ExprRef dereference(const ExprRef &Pointer);
ExprRef addressOf(const ExprRef &Place);
/// An array as a pointer to its first element, and any other value as it is.
ExprRef decayed(const ExprRef &Value);
ExprRef convert(const ExprRef &Value, const TypeRef &To);
ExprRef unary(StringRef Operator, const ExprRef &Operand);
ExprRef binary(StringRef Operator, const ExprRef &Left, const ExprRef &Right);
/// Operator is empty, or the one before the '='.
ExprRef assignment(StringRef Operator, const ExprRef &Place, const ExprRef &Value);
ExprRef choice(const ExprRef &Condition, const ExprRef &IfTrue, const ExprRef &IfFalse);
/// What has to be kept of Value where its result is not used: `nothing()`, if it is pure.
ExprRef effectsOf(const ExprRef &Value);

ExprRef effectsOfOperands(const Expr &Node);

bool isComparison(StringRef Operator);
/// Of a binary operator, from 1 for `||` up. It is 0 for any other text.
int precedenceOf(StringRef Operator);
/// A bound on an integer that cannot be negative.
std::optional<uint64_t> greatestOf(const Expr &Value);
/// Whether a cast of Value to To leaves it the same number on every target.
bool fitsIn(const Expr &Value, const Type &To);

/// Replace is given each node with its operands already rewritten, and returns it or another.
using Replacer = function_ref<ExprRef(const ExprRef &)>;
ExprRef rewrite(const ExprRef &Root, Replacer Replace);
void rewrite(llvm::MutableArrayRef<Statement> Statements, Replacer Replace);
ExprRef withOperands(const Expr &Node, std::vector<ExprRef> Operands);

using Substitution = llvm::DenseMap<const Variable *, ExprRef>;
ExprRef substitute(const ExprRef &Root, const Substitution &Values);
void substitute(llvm::MutableArrayRef<Statement> Statements, const Substitution &Values);

} // namespace espalier::c
