// What a table is and what is asked of it.
#pragma once

#include "support/EditDistance.h"
#include "table/Address.h"
#include "table/KeyParts.h"
#include "table/Operations.h"

namespace espalier {

/// What a method has to store. Each kind of table is made of one or more of these.
enum class DataStructure { Set, Multiset, Symbols, List, Filter, ClosedWorld, Blob, Function };
enum class OptimizeFor { Size, Balanced, Speed };
/// The processor whose decoder sizes the planner counts. The data is the same for all.
enum class Processor { X8664, CortexM, Avr };
/// How text is read by id. A table that only serves another may need just one of the two ways,
/// or of a view only the address.
enum class Fetching { BothWays, OnlyCopied, OnlyWritten, OnlyPointed };
enum class Reordering { WhereItWins, Never, Always };

/// For a blob under our own methods, which decode a whole block for any part of it.
constexpr uint32_t SmallBlock = 512;
/// Reordering takes time in the square of a block's size.
constexpr uint32_t LargestBlock = 4 << 20;

inline OptimizeFor smallerGoal(OptimizeFor Goal) {
  return Goal == OptimizeFor::Speed ? OptimizeFor::Balanced : OptimizeFor::Size;
}

struct TableSchema {
  std::string Name = "table";
  DataStructure Structure = DataStructure::Set;
  Operations Ops = {};
  Type KeyType = Type::Text;
  /// Of a key that is made of several columns.
  std::vector<KeyPart> KeyParts = {};
  /// Of a key of one column, if the user's header has them.
  std::shared_ptr<const KeyNames> Names = {};
  /// Of a function of IPv6 addresses, whose keys are the numbers of these.
  std::shared_ptr<const AddressPieces> Addresses = {};
  bool IgnoreCase = false;
  /// The least and greatest ordinals that integer keys could have had.
  std::optional<std::pair<uint64_t, uint64_t>> Universe = {};
  /// Of a filter, in 2^32 queries.
  uint64_t FalsePositives = 1 << 24;
  /// Of a blob. Unset, the method chooses.
  std::optional<uint32_t> BlockSize = {};
  Reordering Reorder = Reordering::WhereItWins;
  Fetching Fetched = Fetching::BothWays;
  /// What has to stand before a match at the end.
  std::optional<char> Separator = {};
  /// The bytes that can be read from the start of every key that is asked about.
  uint32_t KeyPadding = 0;
  /// By `near`.
  Edits Counted = {};

  bool isBlob() const { return Structure == DataStructure::Blob; }
  /// Whether it is only asked for the ids of keys that it has.
  bool isClosedWorld() const { return Structure == DataStructure::ClosedWorld; }
  bool storesKeys() const { return Structure != DataStructure::Filter && !isClosedWorld(); }
  double falsePositiveRate() const { return static_cast<double>(FalsePositives) / 0x1p32; }
  bool keepsOrder() const {
    return Structure == DataStructure::Symbols || Structure == DataStructure::List || isBlob();
  }
  bool keepsRepeats() const {
    return Structure == DataStructure::Multiset || Structure == DataStructure::List;
  }
};

ArrayRef<StringRef> goalNames();
ArrayRef<StringRef> targetNames();

StringRef nameOf(DataStructure Structure);
StringRef nameOf(OptimizeFor Goal);

} // namespace espalier
