// What a method for text tables is given, and what it gives back.
#pragma once

#include "methods/Encoding.h"

namespace espalier {

/// The layout of the runtime's text_table.
struct TextTableLayout : Layout {
  ESPALIER_FIELDS(size, key_count, max_length, fold, finds_ranks, repeats_in_each, ids, id_bits,
                  ranks, rank_bits, order, order_bits, repeats, repeat_bits, spellings,
                  spelling_bits, flips)
};

/// Stands for any store that walks, under another in the runtime's templates.
struct AnyStore {
  std::function<size_t(const char *, size_t)> find;
  std::function<size_t(size_t, char *, size_t)> get;
  std::function<bool(v1::cursor &, char *)> next;
  std::function<void(const char *, size_t, function_ref<void(size_t, uint32_t)>)> for_each_prefix;
};

/// Keys, encoded by one method.
struct Store {
  Part Packed;
  /// For each rank, the key's place in DistinctKeys::Sorted.
  std::vector<uint32_t> KeyOfRank;
  /// Modelled nanoseconds, with the data in the first cache. Without its own `find`, a store is
  /// bisected by comparing entries; and unless it walks, it is enumerated through `get`.
  uint64_t FindTime = 0, CompareTime = 0, GetTime = 0, NextTime = 0;
  /// Of finding where an entry lies, in a store that holds it whole.
  uint64_t ViewTime = 3;
  /// Of one step of a walker, and of a search within two edits.
  uint64_t StepTime = 0, NearTime = 0;
  /// How many misses of the cache a search waits for, if the data is too large for it.
  uint32_t FindMisses = 3;
  bool SearchesInOrder = true;
  /// Whether `write` gives one byte at a time, which takes less code to compare.
  bool WritesSingleBytes = false;
  /// Arrays on the decoder's stack.
  uint32_t ScratchBytes = 0;
  /// Of the buffer for enumeration, if that is more than the longest key.
  uint32_t BufferBytes = 0;
  std::vector<Measure> Measures;
  Insight Learned;

  // Set by attachDecoder.
  bool Finds = false, HoldsText = false, Enumerates = false, Walks = false, Batches = false;
  AnyStore Any;
  std::function<std::unique_ptr<Reader>(const TextTableLayout &)> MakeReader;

  /// The first rank of each of so many keys.
  std::vector<uint32_t> ranksOfKeys(size_t KeyCount) const {
    std::vector<uint32_t> Ranks(KeyCount);
    for (uint32_t Rank = size32(KeyOfRank); Rank--;)
      Ranks[KeyOfRank[Rank]] = Rank;
    return Ranks;
  }
};

/// About how many beginnings of keys are within two edits of the beginning of one.
inline uint64_t nearVisits(const DistinctKeys &Distinct) {
  return 20 + 20 * squareRoot(Distinct.Sorted.size());
}

/// Of a store and the table around it, which are inlined into one another.
Tally textTableCode(const Store &Keys, const TextTableLayout &Fields, const TableSchema &Schema);
/// ArrayBytes is the size of the table's own arrays.
OperationTimes textTableTimes(const Store &Keys, const TextTableLayout &Fields, uint64_t ArrayBytes,
                              const Request &Job);

/// Adds to a store the arrays that the operations need, and no others.
Encoding completeTable(Store Keys, const Request &Job);

/// One way to set a method up.
struct Form {
  StringRef Name = {};
  /// Whether it has a chance for the request's goal, judged without encoding.
  bool (*Suits)(const Request &);
  /// Fails with the reason if it cannot take the table.
  Expected<Store> (*Encode)(const Request &);
  /// As in Attempt.
  bool IsSpecial = false;
  bool (*SuitsIfWanted)(const Request &) = nullptr;
};

struct Method {
  StringRef Name;
  /// Fastest first.
  std::vector<Form> Forms;
  /// Whether it is built for searching. Where nothing searches, it only offers shorter text.
  bool IsForSearching = false;
  bool SuitsBlobs = true;
  /// Whether it has nothing to offer but shorter text.
  bool OnlyCompresses = false;
  /// In more text than this, a report of all methods runs it only if it has a chance.
  uint64_t MostReportedBytes = UINT64_MAX;
  Abilities Can = {};
};

ArrayRef<Method> textMethods();

// The methods for text that are not on that list: every chain of record codes, and `trained`.
std::vector<Attempt> recordAttempts(const Request &Job, bool IsRandom);
Attempt trainedAttempt(const Request &Job);

} // namespace espalier
