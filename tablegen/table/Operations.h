// What can be asked of a table. Operations.cpp has a row for each.
#pragma once

#include "support/LLVM.h"

namespace espalier {

struct Operation;

/// Those that are asked of one table.
struct Operations {
  bool Contains = false, Find = false, Count = false, Get = false, Each = false;
  bool Sorted = false, Prefix = false, Suffix = false, Lookup = false, MayContain = false;
  bool Translate = false, Names = false, Read = false, Neighbours = false, Value = false;
  bool View = false, Match = false, MatchEnd = false, Walk = false, Near = false;
  bool Literals = false, Cache = false, Batch = false, Format = false;
  bool Row = false, Ranges = false, Flags = false;

  /// Their rows.
  std::vector<const Operation *> rows() const;

  // Whether any of them has the property of that name.
  bool searches() const;
  bool returnsKeys() const;
  bool usesIds() const;
  bool needsByteOrder() const;
  bool needsByteSteps() const;
  bool needsWholeText() const;
  bool needsTextKey() const;
};

using OperationFlag = bool Operations::*;

/// What an operation needs of a table's keys. Each includes those before it, up to OneColumn.
enum class KeyNeed { Nothing, StoredKeys, OneColumn, Text, Integer };

struct Operation {
  StringRef Name;
  /// Another that --ops takes for it.
  StringRef OtherName = {};
  OperationFlag Flag;
  StringRef Help;

  /// Whether every kind has it whose table is its keys; and the other kinds that have it.
  bool AppliesToKeys = false;
  StringRef OtherKinds = {};
  /// Whether naming only such operations adds them to the defaults, in place of replacing those.
  bool IsAddition = false;
  /// The operations that come with it, where the kind has them; and more of those for a table whose
  /// ids are not positions in the input.
  StringRef Brings = {}, BringsIfUnordered = {};
  KeyNeed Needs = KeyNeed::Nothing;

  // What it asks of a method.
  /// Whether it starts from a key.
  bool Searches = false;
  bool ReturnsKeys = false;
  bool UsesIds = false;
  /// Whether it reads the keys from their start, in byte order.
  bool NeedsByteOrder = false;
  /// Whether it takes a key a byte at a time.
  bool NeedsByteSteps = false;
  /// Whether it points at an entry where that is stored.
  bool NeedsWholeText = false;

  /// If plain C cannot have it: what to do there.
  StringRef InsteadInC = {};
};

ArrayRef<Operation> allOperations();
const Operation &operationOf(OperationFlag Flag);
ArrayRef<StringRef> operationNames();

std::string namesOf(const Operations &Ops);
/// Reads a list such as "find,get".
Expected<Operations> parseOperations(StringRef List);
/// Adds what the operations bring, of those that IsOffered accepts.
void addBroughtOperations(Operations &Ops, bool KeepsOrder,
                          function_ref<bool(const Operation &)> IsOffered);

} // namespace espalier
