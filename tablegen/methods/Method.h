// What a method for text tables is given, and what it gives back.
#pragma once

#include "methods/Reader.h"
#include "table/Keys.h"

#include <functional>
#include <memory>

namespace espalier {

struct Request {
  const Table &Source;
  const Keys &Distinct;
  Goal Aim;

  const Operations &ops() const { return Source.Shape.Ops; }
  /// Whether the letter case of entries has to be put back after decoding.
  bool respells() const { return Distinct.Respelt && ops().restores(); }
  /// Whether entries are numbered, for callers or for the table's own arrays.
  bool numbersEntries() const {
    return ops().usesIds() || respells() || (Source.Shape.keepsOrder() && ops().Each);
  }
  /// Whether a store has to tell which key it found, and not only that it found one.
  bool needsRanks() const {
    return numbersEntries() || Distinct.Sorted.size() != Source.Entries.size();
  }
  std::vector<uint32_t> byteOrder() const;
  /// The order of keys, repeats included, that needs the fewest arrays beside a store which can
  /// hold any order.
  std::vector<uint32_t> naturalOrder() const;
};

/// A figure that a method reports about its result.
struct Measure {
  std::string Name;
  double Value = 0;
};

/// Keys, encoded by one method.
struct Store {
  Part Packed;
  /// For each rank, the key's place in Keys::Sorted.
  std::vector<uint32_t> KeyOfRank;
  /// Modelled nanoseconds. Without its own `find`, a store is bisected through `get`.
  uint64_t FindTime = 0, GetTime = 0;
  /// Arrays on the decoder's stack.
  uint32_t ScratchBytes = 0;
  std::vector<Measure> Measures;

  // Set by attachDecoder.
  bool Finds = false, HoldsText = false, Walks = false;
  std::function<std::unique_ptr<Reader>(const TextTableLayout &)> MakeReader;
};

/// One way to set a method up.
struct Form {
  StringRef Name;
  /// Whether it has a chance for the request's goal, judged without encoding.
  bool (*Suits)(const Request &);
  /// Fails with the reason if it cannot take the table.
  Expected<Store> (*Encode)(const Request &);
};

struct Method {
  StringRef Name;
  /// Fastest first. If none suits and the method is asked for by name, the nearest end is used.
  std::vector<Form> Forms;
};

ArrayRef<Method> textMethods();

} // namespace espalier
