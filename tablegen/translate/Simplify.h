// Makes a program as short as its author would have written it for these constants.
#pragma once

#include "translate/Folding.h"

namespace espalier::c {

void simplify(Program &Whole);

// The steps of that. Each may leave work for the others.

/// Drops the branches that are decided, and the statements that do nothing or are never reached.
void simplifyControl(Function &Fn);
/// Puts known values in place of variables, splits structs, and drops what is never read.
void simplifyVariables(Function &Fn, Program &Whole);
/// Puts a function's body in place of its call where that is shorter or clearer, and gives a call
/// its own copy where constant arguments decide a branch.
void inlineCalls(Program &Whole);
/// Drops the parameters and fields that are never read, or that always have one value.
void pruneInterfaces(Program &Whole);

/// All of the first two, until nothing changes.
void simplify(Function &Fn, Program &Whole);

/// How a function's statements use a variable or a field.
struct Usage {
  size_t Reads = 0, Writes = 0;
  /// Whether it is used other than through one of its fields.
  bool IsUsedWhole = false;
  bool IsAddressed = false;
  /// Whether a pointer that is not to const leads to it.
  bool IsExposed = false;

  bool isFixed() const { return Writes == 0 && !IsAddressed; }
};
using Usages = llvm::DenseMap<const Variable *, Usage>;
/// An update whose result is not used, such as `x += 1;`, is only a write.
void addUsages(ArrayRef<Statement> Statements, Usages &Out);
Usages usagesIn(ArrayRef<Statement> Statements);

/// A constant, or an address in a table's data.
bool isKnown(const Expr &Value);
/// Each nested block, innermost first, and then Statements itself.
void forEachBlock(Block &Statements, function_ref<void(Block &)> Visit);

} // namespace espalier::c
