// What a table is and what is asked of it.
#pragma once

#include "table/Types.h"

namespace espalier {

enum class Kind { Set, Multiset, Symbols, List, Map, Filter, Catalog, Blob };

enum class Goal { Size, Balanced, Speed };

/// The processor whose decoder sizes the planner counts. The data is the same for all.
enum class Target { X8664, CortexM, Avr };

enum class Reordering { WhereItWins, Never, Always };

/// For a blob under our own methods, which decode a whole block for any part of it.
constexpr uint32_t SmallBlock = 512;
/// Reordering takes time in the square of a block's size.
constexpr uint32_t LargestBlock = 4 << 20;

inline Goal smallerGoal(Goal Aim) { return Aim == Goal::Speed ? Goal::Balanced : Goal::Size; }

struct Operations {
  bool Contains = false, Find = false, Count = false, Get = false, Each = false;
  bool Sorted = false, Prefix = false, Suffix = false, Lookup = false, MayContain = false;
  bool Translate = false, Names = false, Read = false;

  /// Whether any operation starts from a key.
  bool searches() const { return Contains || Find || Count || Prefix || Suffix || MayContain; }
  /// Whether any operation gives entries back.
  bool restores() const { return Get || Each || Prefix; }
  bool usesIds() const { return Find || Get; }
};

struct Schema {
  std::string Name = "table", Namespace;
  Kind TableKind = Kind::Set;
  Operations Ops;
  Type KeyType = Type::Text;
  bool IgnoreCase = false;
  /// The least and greatest ordinals that integer keys could have had.
  std::optional<std::pair<uint64_t, uint64_t>> Universe;
  /// Of a filter, in 2^32 queries.
  uint64_t FalsePositives = 1 << 24;
  /// Whether a map is only asked for keys that it has.
  bool ClosedWorld = false;
  /// The enum that stands for the ids of symbols or messages, if any.
  std::string EnumName;
  /// Headers for a map's expressions, with their quotes or angle brackets.
  std::vector<std::string> Includes;
  /// Where the linker is to put the data, if not where it would.
  std::string Section;
  /// Of a blob. Unset, the method chooses.
  std::optional<uint32_t> BlockSize;
  Reordering Reorder = Reordering::WhereItWins;

  bool isBlob() const { return TableKind == Kind::Blob; }
  bool storesKeys() const { return TableKind != Kind::Filter && !ClosedWorld; }
  double falsePositiveRate() const { return static_cast<double>(FalsePositives) / 0x1p32; }
  bool keepsOrder() const {
    return TableKind == Kind::Symbols || TableKind == Kind::List || isBlob();
  }
  bool keepsRepeats() const { return TableKind == Kind::Multiset || TableKind == Kind::List; }
};

struct NamedOperation {
  StringRef Name;
  bool Operations::*Flag;
};

ArrayRef<NamedOperation> namedOperations();
ArrayRef<StringRef> kindNames();
ArrayRef<StringRef> goalNames();
ArrayRef<StringRef> targetNames();
StringRef nameOf(Kind TableKind);
StringRef nameOf(Goal Aim);
std::string namesOf(const Operations &Ops);

Operations defaultOperations(Kind TableKind);

/// Reads a list such as "find,get". Naming only `sorted`, `prefix` or `suffix` adds to the
/// defaults.
Expected<Operations> parseOperations(StringRef List, Kind TableKind);

} // namespace espalier
