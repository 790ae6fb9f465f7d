// The code and the time of the runtime's text_table.h, and the calls that it makes of its store.
#include "methods/Method.h"

namespace espalier {
namespace {

/// Counts the callers of the store while it adds the table's own pieces.
class TextTableCounter {
public:
  TextTableCounter(const Store &Keys, const TextTableLayout &Fields, const TableSchema &Schema)
      : Keys(Keys), Fields(Fields), Ops(Schema.Ops), Counted(Schema.Counted),
        Respells(Fields.spelling_bits != 0),
        Copies(Ops.Get && Schema.Fetched != Fetching::OnlyWritten),
        Writes(Ops.Get && Schema.Fetched != Fetching::OnlyCopied),
        Views(!Ops.View                                 ? 0
              : Schema.Fetched == Fetching::OnlyPointed ? 1
                                                        : 2),
        WalksPrefix(Ops.Prefix && Keys.Walks && !Respells),
        BisectsPrefix(Ops.Prefix && !WalksPrefix) {}

  Tally count() {
    countLookups();
    countComparisons();
    countPrefixSearch();
    countByteSteps();
    countReads();
    Keys.Packed.countCode(Code, Called);
    return std::move(Code);
  }

private:
  void countLookups() {
    // Without a walk, the longest prefix or suffix is found by a lookup for each length.
    const uint64_t Trials = Ops.Suffix + (Ops.Prefix && !Keys.Walks);
    // A store without its own batch search is called once for each key.
    const bool BatchCallsFind = Ops.Batch && !Keys.Batches;
    Lookups = Ops.Contains + Ops.Find + Ops.Count + Trials + BatchCallsFind;

    Code.add("text_table.try_each_length", Trials);
    if (Ops.Batch)
      Code.add("text_table.batch");
    Called.Batch = Ops.Batch && Keys.Batches;

    if (Keys.Finds && !Fields.finds_ranks) {
      Called.Contains = Lookups;
    } else {
      Code.add("text_table.lookup_by_rank", Lookups);
      if (Keys.Finds)
        Called.Find += Lookups;
      else if (Lookups)
        Code.add("text_table.bisect");
    }
    countArrayReads(Code, Fields.id_bits, Ops.Find + Ops.Batch);
    countArrayReads(Code, Fields.repeat_bits, Ops.Count);
    if (!Keys.Finds && Fields.finds_ranks)
      countArrayReads(Code, Fields.order_bits, 1);
  }

  /// All bisections share one comparison of a key with an entry.
  void countComparisons() {
    const bool LookupBisects = Lookups && !Keys.Finds;
    if (!BisectsPrefix && !Ops.Neighbours && !LookupBisects)
      return;
    ++Called.Write;
    if (!Keys.WritesSingleBytes)
      Code.add("text_table.compare_pieces");
    if (Fields.fold)
      Code.add("key.fold");
    countArrayReads(Code, Fields.order_bits, 1);
    if (!Ops.Neighbours)
      return;
    Code.add("text_table.neighbours");
    if (Keys.Finds && !BisectsPrefix)
      Code.add("text_table.compare_for_neighbours");
  }

  void countPrefixSearch() {
    if (!Ops.Prefix)
      return;
    Called.LongestPrefix += Keys.Walks;
    if (Fields.repeat_bits)
      Code.add("text_table.next_repeat");
    countArrayReads(Code, Fields.repeat_bits, 1);
    if (BisectsPrefix) {
      Code.add("text_table.bisect_prefix");
      countArrayReads(Code, Fields.order_bits, 1);
      if (Respells)
        countArrayReads(Code, Fields.id_bits, 1);
      return;
    }
    Code.add("text_table.walk_prefix");
    if (Fields.fold)
      Code.add("key.fold");
    ++Called.Next;
    ++Called.Seek;
    // The repeats of an entry are found by its rank.
    if (Keys.Finds && Fields.repeat_bits)
      ++Called.Find;
  }

  void countByteSteps() {
    if (Ops.Near)
      Code.add("text_table.near");
    if (Ops.Near && !Counted.arePlain())
      Code.add("edits.units");
    if (Ops.Near && Counted.Characters)
      Code.add("edits.characters");
    if (Ops.Walk)
      Code.add("text_table.walker");
    Called.Near = Ops.Near;
    Called.Walker = Ops.Walk;
    Called.LongestPrefix += Ops.Match + Ops.MatchEnd;
    countArrayReads(Code, Fields.id_bits, Ops.Match + Ops.MatchEnd + Ops.Walk);
  }

  void countReads() {
    const bool WalksEach = Ops.Each && Keys.Enumerates && !Respells && !Fields.rank_bits;
    // An enumeration that does not walk fetches each entry by its rank.
    const uint64_t Fetches = (Ops.Each && !WalksEach) + BisectsPrefix;

    Code.add("text_table.get", Copies);
    Code.add("text_table.write", Writes);
    Code.add("text_table.next", Ops.Each);
    Called.Get += Copies;
    Called.Write += Writes;
    Called.View += Views;
    Called.Next += WalksEach;
    if (Keys.HoldsText && !Respells) {
      Called.View += Fetches;
    } else {
      Code.add("text_table.fetch", Fetches);
      Called.Get += Fetches;
    }
    if (Fields.repeats_in_each) {
      Code.add("text_table.next_repeat");
      countArrayReads(Code, Fields.repeat_bits, 1);
    }
    if (Respells) {
      Code.add("text_table.respell", Copies + Fetches);
      Code.add("text_table.respell_written", Writes);
      countArrayReads(Code, Fields.spelling_bits, Copies + Writes + Fetches);
    }
    countArrayReads(Code, Fields.rank_bits, Copies + Writes + Ops.Each + Views);
  }

  const Store &Keys;
  const TextTableLayout &Fields;
  const Operations &Ops;
  const Edits Counted;
  const bool Respells, Copies, Writes;
  /// `c_str` and `view`.
  const uint64_t Views;
  const bool WalksPrefix, BisectsPrefix;
  uint64_t Lookups = 0;
  Tally Code;
  Calls Called;
};

} // namespace

Tally textTableCode(const Store &Keys, const TextTableLayout &Fields, const TableSchema &Schema) {
  return TextTableCounter(Keys, Fields, Schema).count();
}

OperationTimes textTableTimes(const Store &Keys, const TextTableLayout &Fields, uint64_t ArrayBytes,
                              const Request &Job) {
  // Nanoseconds. Whether there is an entry to look up in an array cannot be foreseen.
  constexpr uint64_t MispredictedReadTime = 11, ReadTime = 1, NextViewTime = 2, CompareTime = 5;
  const DistinctKeys &Distinct = Job.Distinct;
  const uint64_t Miss = missTime(Keys.Packed.dataBytes() + ArrayBytes, Job.Target);
  const uint64_t Bisections = widthFor(Distinct.Sorted.size()) + 1;
  const uint64_t Comparison = Keys.CompareTime + 2 * Miss;
  const uint64_t Lookup =
      Keys.Finds ? Keys.FindTime + Keys.FindMisses * Miss : Bisections * Comparison;
  const uint64_t Find = Lookup + (Fields.id_bits ? MispredictedReadTime + Miss : 0);
  const uint64_t Count = Lookup + (Fields.repeat_bits ? MispredictedReadTime + Miss : 0);

  const uint64_t RankOfId = Fields.rank_bits ? ReadTime + Miss : 0;
  const uint64_t GetMisses = Keys.Finds && !Keys.HoldsText ? Keys.FindMisses / 2 : 1;
  const uint64_t Get = Keys.GetTime + GetMisses * Miss + RankOfId;

  // A text is about three times as long as the entry in it, and each length between is tried. A
  // search among whole texts repeats its first steps, which are then foreseen.
  const uint64_t Lengths =
      std::min(2 * Distinct.meanLength(), Distinct.MaxLength - Distinct.meanLength());
  const bool IsForeseen = Keys.SearchesInOrder && (Keys.Finds || Keys.HoldsText);
  const uint64_t Trials = Lookup + Lookup * Lengths / (IsForeseen ? 2 : 1);

  uint64_t Each = Keys.Enumerates ? Keys.NextTime : Keys.GetTime * 3 / 4;
  if (Keys.HoldsText && !Fields.spelling_bits)
    Each = NextViewTime;
  else if (Fields.rank_bits || Fields.spelling_bits)
    Each = Get;

  return timesFor(
      Job.ops(),
      {{&Operations::Contains, Lookup},
       {&Operations::Find, Find},
       {&Operations::Batch, Keys.Batches ? Keys.FindTime + Miss : Lookup},
       {&Operations::Count, Count},
       {&Operations::Get, Get},
       {&Operations::View, Keys.ViewTime + Miss + RankOfId},
       {&Operations::Each, Each},
       {&Operations::Prefix, Keys.Walks ? Lookup : Trials},
       {&Operations::Suffix, Trials},
       {&Operations::Match, Find},
       {&Operations::MatchEnd, Find},
       {&Operations::Walk, Distinct.meanLength() * Keys.StepTime + Keys.FindMisses * Miss},
       {&Operations::Near, Keys.NearTime},
       {&Operations::Neighbours, Bisections * (Keys.Finds ? CompareTime + Get : Comparison)}});
}

} // namespace espalier
