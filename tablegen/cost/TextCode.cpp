// Follows the calls from a table of text down to its store, as text_table.h has them.
#include "cost/DecoderSize.h"

#include <espalier/fitted.h>

#include "llvm/ADT/StringSwitch.h"

namespace espalier {
namespace {

/// How many callers each function of a store has.
struct StoreCalls {
  /// `find` is never inline, and `contains` always is.
  uint64_t Find = 0, Contains = 0, Get = 0, Write = 0, View = 0;
  uint64_t Next = 0, Seek = 0, LongestPrefix = 0, Walker = 0, Near = 0, Batch = 0;
  /// Whether what is not inline has been counted with another table.
  bool OnlyInline = false;
};

void countPlain(Tally &Code, const Part &Store, const StoreCalls &Calls, uint64_t Probes = 0) {
  Code.add("plain.get", Calls.Get);
  Code.add("plain.get_in_words", Calls.Get * (Store.field("length_bits") > 3));
  Code.add("plain.write", Calls.Write);
  Code.add("plain.view", Calls.View);
  countRecordReads(Code, Store.field("length_bits") + Store.field("offset_bits"),
                   Calls.Get + Calls.Write + Calls.View + Probes);
}

void countHash(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Probes = (Calls.Find != 0) + Calls.Contains + Calls.Batch,
                 Shortest = Store.field("min_length"), Longest = Store.field("max_length");
  const bool Folds = Store.field("fold");
  Code.add("hash.probe", Probes);
  Code.add("hash.batch", Calls.Batch);
  Code.add("hash.short_keys", (Probes + Calls.Batch) * (Shortest < 4));
  Code.add("hash.long_keys", Probes * (Longest > 16));
  Code.add("hash.loop_over_key", Probes * (Longest > 32));
  Code.add("hash.any_length", Probes * (Shortest != Longest));
  Code.add("hash.fold", (Probes + Calls.Batch) * Folds);
  Code.add("hash.fold_long_keys", Probes * (Folds && Longest > 16));
  countArrayReads(Code, Store.field("pilot_bits"), Probes);
  countPlain(Code, Store, Calls, Probes);
}

void countFitted(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Probes = (Calls.Find != 0) + Calls.Contains;
  const bool IsPadded = Store.field("is_padded"), Folds = Store.field("fold"),
             HasLongKeys = Probes && Store.field("max_length") > 8;
  Code.add("fitted.probe", Probes);
  Code.add("fitted.pair", Probes * !IsPadded * Store.field("reach") / 2);
  Code.add("fitted.single_bytes", Probes * (!IsPadded && Store.field("min_length") == 1));
  Code.add("fitted.length_factor", Probes * (Store.field("length_factor") != 0));
  Code.add("fitted.pilot", Probes * (Store.field("placement") == v1::by_pilot));
  Code.add("fitted.fold", Probes * Folds);
  Code.add("fitted.long_keys", HasLongKeys);
  Code.add("fitted.fold_long_keys", HasLongKeys && Folds);
  const bool Loops = Probes && Store.field("max_length") > 16;
  Code.add("fitted.loop_over_key", Loops);
  Code.add("fitted.fold_in_loop", Loops && Folds);
  countPlain(Code, Store.child("texts"), Calls, HasLongKeys && Store.field("has_texts"));
}

void countBanded(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Probes = (Calls.Find != 0) + Calls.Contains;
  const bool IsPadded = Store.field("is_padded"), Folds = Store.field("fold"),
             HasShortKeys = Probes && !IsPadded && Store.field("min_length") < 4,
             HasLongKeys = Probes && Store.field("max_length") > 16;
  Code.add(IsPadded ? "banded.padded" : "banded.probe", Probes);
  Code.add("banded.fold", Probes * Folds);
  Code.add("banded.short_keys", Probes * HasShortKeys);
  Code.add("banded.fold_short_keys", Probes * (HasShortKeys && Folds));
  Code.add("banded.long_keys", HasLongKeys);
  Code.add("banded.fold_long_keys", HasLongKeys && Folds);
  countPlain(Code, Store, Calls, Probes + Probes * HasShortKeys + HasLongKeys);
}

void countScan(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Searches = (Calls.Find != 0) + Calls.Contains;
  Code.add("scan.search", Searches);
  Code.add("key.fold", Searches * (Store.field("fold") != 0));
  Code.add("scan.view", Calls.Get + Calls.Write + Calls.View);
  Code.add("scan.get", Calls.Get);
}

void countNumbered(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Finds = Calls.Find || Calls.Contains, Reads = Calls.Get || Calls.Write;
  Code.add("numbered.find", Finds);
  Code.add("numbered.read", Reads);
  Code.add("numbered.forms", (Finds + Reads) * (Store.field("form_count") > 1));
  Code.add("key.fold", Finds * (Store.field("fold") != 0));
  Code.add("store.write_in_windows", Calls.Write);
  Code += codeOf(Store.child("numbers"));
}

void countRows(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Searches = (Calls.Find != 0) + Calls.Contains,
                 Reads = (Calls.Get != 0) + Calls.Write;
  Code.add("rows.search", Searches);
  Code.add("rows.search_lengths",
           Searches * (Store.field("min_length") != Store.field("max_length")));
  Code.add("key.fold", Searches * (Store.field("fold") != 0));
  Code.add("rows.get", Calls.Get != 0);
  Code.add("store.call", Calls.Get);
  Code.add("rows.write", Calls.Write);
  Code.add("rows.alphabet", (Searches + Reads) * (Store.field("character_bits") != 8));
}

void countClassicTree(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const bool Searches = Calls.Find || Calls.Contains, Reads = Calls.Get || Calls.Write;
  Code.add("tree_classic.nodes");
  Code.add("tree_classic.find", Searches);
  Code.add("tree_classic.read", Reads);
  Code.add("tree_classic.jumps", Store.field("has_jumps") * (Searches + Reads));
  Code.add("key.fold", Searches && Store.field("fold"));
  Code.add("store.call", Calls.Get);
  Code.add("store.write_in_windows", Calls.Write);
}

/// Of a token, and of the piece that it starts with.
void countPhraseReads(Tally &Code, const Part &Store, uint64_t Copies) {
  if (Store.field("state_count"))
    Code.add("phrase.coded_token", Copies);
  else
    Code.add("phrase.plain_token", Copies * (Store.field("token_bits") != 0));
  Code.add("phrase.rules", Copies * (Store.field("rule_count") != 0));
  Code.add("phrase.several_bytes", Copies * (Store.field("piece_length_bits") > 1));
  countRecordReads(Code,
                   Store.field("piece_length_bits") + Store.field("mark_bits") +
                       Store.field("piece_offset_bits"),
                   Copies);
}

void countTree(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Searches = (Calls.Find || Calls.Contains) + Calls.LongestPrefix,
                 Reads = Calls.Get || Calls.Write, Walks = Calls.Next != 0;
  const uint64_t Branches = Store.field("has_branches"), Coded = Store.field("state_count") != 0;
  Code.add("tree.search", Searches);
  Code.add("tree.search_branches", Searches * Branches);
  Code.add("tree.search_ranks", (Calls.Find != 0) * Branches * Store.field("ranked"));
  Code.add("tree.read", Reads);
  Code.add("tree.read_branches", Reads * Branches);
  Code.add("tree.next", Walks);
  Code.add("tree.next_branches", Walks * Branches);
  Code.add("tree.seek_branches", Calls.Seek * Branches);
  Code.add("tree.start_coded", (Searches + Reads + Walks + Calls.Seek) * Coded);

  Code.add("key.fold", (Searches + Calls.Seek) * (1 + Branches) * (Store.field("fold") != 0));
  Code.add("phrase.long_piece", (Reads + Walks) * (Store.field("piece_block") > 16));
  Code.add("store.call", Calls.Get);
  Code.add("store.write_in_windows", Calls.Write);
  const uint64_t Steps = Calls.Walker || Calls.Near;
  Code.add("tree.step", Steps);
  Code.add("tree.step_branches", Steps * Branches);
  Code.add("tree.step_coded", Steps * Coded);
  Code.add("tree.scan", Calls.Near);
  countPhraseReads(Code, Store, Searches + Reads + Walks + Steps);
}

void countAutomaton(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Searches = (Calls.Find || Calls.Contains) + Calls.LongestPrefix,
                 Reads = Calls.Get || Calls.Write, Walks = Calls.Next != 0,
                 Scans = Reads || Walks || Calls.Near,
                 Steps = Walks + Calls.Seek + Calls.Walker + Calls.Near;
  Code.add("automaton.search", Searches);
  Code.add("automaton.search_text", Searches * Store.field("has_text"));
  Code.add("automaton.step", Steps + Scans);
  Code.add("automaton.step_text", (Steps + Scans) * Store.field("has_text"));
  Code.add("automaton.high_ranks",
           (Searches + Scans + Calls.Walker + Calls.Near) * (Store.field("high_bits") != 0));
  Code.add("automaton.read", Reads);
  Code.add("automaton.next", Walks);
  Code.add("key.fold", (2 * Searches + Calls.Seek) * (Store.field("fold") != 0));
  Code.add("store.write_in_windows", Calls.Write);
}

/// Returns what it calls of the store under it.
StoreCalls countRewriting(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Finds = Calls.Find || Calls.Contains, Reads = Calls.Get || Calls.Write,
                 Restores = Reads || Calls.Next;
  Code.add("rewritten.find", Finds + Calls.LongestPrefix);
  Code.add("rewritten.read", Reads);
  Code.add("rewritten.next", Calls.Next != 0);
  Code.add("rewritten.operators", (Finds + Restores) * (Store.field("kinds") != 0));
  for (const auto &[Kind, Name] :
       {std::pair(1, "turn_bytes"), {2, "turn_fields"}, {3, "test_text"}})
    Code.add(Twine("rewritten.") + Name, (Finds + Restores) * (Store.field("kinds") >> Kind & 1));
  Code.add("key.fold", (Finds + Calls.LongestPrefix) * (Store.field("fold") != 0));
  Code.add("store.write_in_windows", Calls.Write);
  return {.Find = Finds, .Get = Reads, .Next = Calls.Next, .LongestPrefix = Calls.LongestPrefix};
}

void countFlatPhrases(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  const uint64_t Carefully = Calls.Get && !Calls.OnlyInline,
                 Reads = Calls.Get + Calls.Write + Carefully;
  Code.add("phrases_flat.get", Calls.Get);
  Code.add("phrases_flat.get_carefully", Carefully);
  Code.add("phrases_flat.write", Calls.Write);
  Code.add("phrases_flat.offset_bases",
           (Calls.Get + Calls.Write) * (Store.field("offset_base_bits") != 0));
  Code.add("phrase.several_bytes", Carefully * (Store.field("piece_length_bits") > 1));
  Code.add("phrase.long_piece", (Calls.Get + Carefully) * (Store.field("piece_block") > 16));
  countOffsetReads(Code, Store, 2 * (Calls.Get + Calls.Write));
  countArrayReads(Code, Store.field("token_bits"), Reads);
  countRecordReads(Code,
                   Store.field("piece_length_bits") + Store.field("mark_bits") +
                       Store.field("piece_offset_bits"),
                   Reads);
}

/// For the stores of expanding.h. Returns whether their one function is counted here.
bool countExpanding(Tally &Code, const Part &Store, const StoreCalls &Calls) {
  Code.add("store.call", Calls.Get);
  Code.add("expanding.write", Calls.Write);
  if (Calls.OnlyInline || (!Calls.Get && !Calls.Write))
    return false;
  Code.add(Store.Decoder + ".expand");

  Code.add(Store.Decoder + ".to_buffer", Calls.Get != 0);
  Code.add("expanding.skip", Store.field("sample_log") != 0);
  countOffsetReads(Code, Store, 1);
  return true;
}

void countRecordStages(Tally &Code, const Part &Store) {
  const Part &Runs = Store.child("runs"), &Characters = Store.child("code");
  const bool Terminated = Runs.Decoder == "whole" && Runs.field("has_terminator");
  Code.add("run_code." + Runs.Decoder, Runs.Decoder != "whole");
  Code.add("character_code." + Characters.Decoder, Characters.Decoder != "verbatim");
  Code.add("polynomial.escapes",
           Characters.Decoder == "polynomial" && Characters.field("has_escapes"));
  Code.add("polynomial.several_digits",
           Characters.Decoder == "polynomial" && Characters.field("first_power") > 1);
  // At -O2 a short character code stands wherever the run code takes a byte.
  const uint64_t Takes = llvm::StringSwitch<uint64_t>(Runs.Decoder)
                             .Case("whole", 0)
                             .Case("hasp", 2)
                             .Case("margins", 2)
                             .Case("wylbur", 2)
                             .Default(1) +
                         (!Runs.field("is_fixed") && !Terminated);
  Code.add("records.take_short_code",
           Characters.Decoder == "nibble" || Characters.Decoder == "digram" ? Takes : 0);
  Code.add("records.take_inline", Characters.Decoder != "prefix_code" &&
                                      (Runs.Decoder == "hasp" || Runs.Decoder == "wylbur"));
  Code.add("records.length", !Runs.field("is_fixed") && !Terminated);
}

void countStore(Tally &Code, const Part &Store, StoreCalls Calls) {
  const StringRef Name = Store.Decoder;
  if (Name == "plain")
    return countPlain(Code, Store, Calls);
  if (Name == "hash")
    return countHash(Code, Store, Calls);
  if (Name == "gated") {
    Code.add("gated.admits", Calls.Find + Calls.Contains);
    return countStore(Code, Store.child("store"), Calls);
  }
  if (Name == "banded")
    return countBanded(Code, Store, Calls);
  if (Name == "fitted")
    return countFitted(Code, Store, Calls);
  if (Name == "scan")
    return countScan(Code, Store, Calls);
  if (Name == "numbered")
    return countNumbered(Code, Store, Calls);
  if (Name == "rows")
    return countRows(Code, Store, Calls);
  if (Name == "tree_classic")
    return countClassicTree(Code, Store, Calls);
  if (Name == "tree")
    return countTree(Code, Store, Calls);
  if (Name == "automaton")
    return countAutomaton(Code, Store, Calls);
  if (Name == "rewritten")
    return countStore(Code, Store.child("store"), countRewriting(Code, Store, Calls));
  if (Name == "phrases_flat")
    return countFlatPhrases(Code, Store, Calls);
  if (Name == "slice") {
    Calls.OnlyInline = Store.field("first") != 0;
    return countStore(Code, Store.Shared.Packed->child("keys"), Calls);
  }
  if (Name == "references") {
    Code.add("references.expand", Calls.Get || Calls.Write);
    Code.add("references.to_buffer", Calls.Get != 0);
    Code.add("store.call", Calls.Get);
    return Code.add("expanding.write", Calls.Write);
  }
  if (Name != "phrases" && Name != "records" && Name != "trained")
    unknownDecoder(Store);
  if (!countExpanding(Code, Store, Calls))
    return;
  if (Name == "phrases")
    countPhraseReads(Code, Store, 1);
  else if (Name == "records")
    countRecordStages(Code, Store);
}

} // namespace

void countTextStore(Tally &Code, const Part &Store) {
  const auto Has = [&](StringRef Name) -> uint64_t { return Store.field(Name) != 0; };
  const uint64_t Contains = Has("CONTAINS"), Find = Has("FIND"), Count = Has("COUNT"),
                 Copy = Has("COPY"), Write = Has("WRITE"), Each = Has("EACH"),
                 Prefix = Has("PREFIX"), Suffix = Has("SUFFIX"), Respells = Has("spelling_bits"),
                 Lasting = 2 * Has("VIEW");
  const bool Walks = Has("WALKS") && !Respells, Finds = Has("FINDS"),
             Views = Has("HOLDS_TEXT") && !Respells;
  const uint64_t WalksEach = Each && Has("ENUMERATES") && !Respells && !Has("rank_bits"),
                 BisectsPrefix = Prefix && !Walks, Fetches = Each - WalksEach + BisectsPrefix,
                 Trials = Suffix + (Prefix && !Has("WALKS")), Batch = Has("BATCH"),
                 Overlaps = Batch && Has("BATCHES"),
                 Lookups = Contains + Find + Count + Trials + Batch - Overlaps,
                 Compares = BisectsPrefix || Has("NEIGHBOURS") || (Lookups && !Finds);
  const bool ByRank = !Finds || Has("finds_ranks");

  Code.add("text_table.lookup_by_rank", ByRank * Lookups);
  Code.add("text_table.try_each_length", Trials);
  Code.add("text_table.bisect", Lookups && !Finds);
  Code.add("text_table.compare_pieces",
           Compares * (Store.Decoder != "phrases_flat" || Store.field("piece_length_bits") > 1));
  Code.add("text_table.neighbours", Has("NEIGHBOURS"));
  Code.add("text_table.compare_for_neighbours", Has("NEIGHBOURS") && Finds && !BisectsPrefix);
  Code.add("text_table.bisect_prefix", BisectsPrefix);
  Code.add("text_table.walk_prefix", Prefix && Walks);
  Code.add("key.fold", (Compares + (Prefix && Walks)) * Has("fold"));
  Code.add("text_table.batch", Batch);
  Code.add("text_table.near", Has("NEAR"));
  Code.add("text_table.walker", Has("WALKER"));
  Code.add("text_table.get", Copy);
  Code.add("text_table.write", Write);
  Code.add("text_table.next", Each);
  Code.add("text_table.fetch", Views ? 0 : Fetches);
  Code.add("text_table.next_repeat", Has("repeats_in_each") + Prefix * Has("repeat_bits"));
  Code.add("text_table.respell", Respells * (Copy + Fetches));
  Code.add("text_table.respell_written", Respells * Write);
  countArrayReads(Code, Store.field("spelling_bits"), Copy + Write + Fetches);
  countArrayReads(Code, Store.field("id_bits"),
                  Find + Batch + Has("MATCH") + Has("MATCH-END") + Has("WALKER") +
                      BisectsPrefix * Respells);
  countArrayReads(Code, Store.field("rank_bits"), Copy + Write + Each + Lasting);
  countArrayReads(Code, Store.field("order_bits"),
                  Compares + BisectsPrefix + (!Finds && Has("finds_ranks")));
  countArrayReads(Code, Store.field("repeat_bits"), Count + Prefix + Has("repeats_in_each"));

  countStore(Code, Store,
             {.Find = Finds * (ByRank * Lookups + (Prefix && Walks && Has("repeat_bits"))),
              .Contains = ByRank ? 0 : Lookups,
              .Get = Copy + (Views ? 0 : Fetches),
              .Write = Write + Compares,
              .View = Lasting + (Views ? Fetches : 0),
              .Next = WalksEach + (Prefix && Walks),
              .Seek = Prefix && Walks,
              .LongestPrefix = Prefix * Has("WALKS") + Has("MATCH") + Has("MATCH-END"),
              .Walker = Has("WALKER"),
              .Near = Has("NEAR"),
              .Batch = Overlaps});
}

} // namespace espalier
