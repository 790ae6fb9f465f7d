// What a table is and what is asked of it.
#pragma once

#include "support/LLVM.h"

namespace espalier {

enum class Kind { Set, Multiset, Symbols, List };

enum class Goal { Size, Balanced, Speed };

struct Operations {
  bool Contains = false, Find = false, Count = false, Get = false, Each = false;
  bool Sorted = false, Prefix = false, Suffix = false;

  /// Whether any operation starts from a key.
  bool searches() const { return Contains || Find || Count || Prefix || Suffix; }
  /// Whether any operation gives entries back.
  bool restores() const { return Get || Each || Prefix; }
  bool usesIds() const { return Find || Get; }
};

struct Schema {
  std::string Name = "table", Namespace;
  Kind TableKind = Kind::Set;
  Operations Ops;
  bool IgnoreCase = false;

  bool keepsOrder() const { return TableKind == Kind::Symbols || TableKind == Kind::List; }
  bool keepsRepeats() const { return TableKind == Kind::Multiset || TableKind == Kind::List; }
};

struct NamedOperation {
  StringRef Name;
  bool Operations::*Flag;
};

ArrayRef<NamedOperation> namedOperations();
ArrayRef<StringRef> kindNames();
ArrayRef<StringRef> goalNames();
StringRef nameOf(Kind TableKind);
StringRef nameOf(Goal Aim);
std::string namesOf(const Operations &Ops);

Operations defaultOperations(Kind TableKind);

/// Reads a list such as "find,get". Naming only `sorted`, `prefix` or `suffix` adds to the
/// defaults.
Expected<Operations> parseOperations(StringRef List, Kind TableKind);

} // namespace espalier
