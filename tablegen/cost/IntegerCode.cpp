// Follows the calls from a table of integers down to its decoders, as numbers.h has them.
#include "cost/DecoderSize.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MathExtras.h"

namespace espalier {
namespace {

/// How many callers each function of a decoder has.
struct NumberCalls {
  uint64_t Search = 0, At = 0, Next = 0, IndexOf = 0;
  /// Whether the rank that `search` finds is used.
  bool Rank = false;
};

void countNumbers(Tally &Code, const Part &Numbers, const NumberCalls &Calls);

void countBisection(Tally &Code, uint64_t Width, uint64_t Count, uint64_t Copies) {
  Code.add("bisection", Copies * (Count > 2));
  countArrayReads(Code, Count > 2 ? Width : 0, Copies);
}

/// With one block, the compiler reads the index itself.
void countIndexReads(Tally &Code, const Part &Blocks, uint64_t Searches, uint64_t Opens) {
  countBisection(Code, Blocks.field("last_bits"), Blocks.field("block_count"), Searches);
  if (Blocks.field("block_count") < 2)
    return;
  countArrayReads(Code, Blocks.field("last_bits"), Opens);
  countArrayReads(Code, Blocks.field("start_bits"), Opens);
}

void countProgression(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  Code.add("progression.step",
           Numbers.field("step") > 1 || Numbers.field("first") ? Calls.At + Calls.Next : 0);
}

void countPacked(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  countArrayReads(Code, Numbers.field("value_bits"), Calls.At + Calls.Next + Calls.Search);
  countBisection(Code, Numbers.field("value_bits"), Numbers.field("count"), Calls.Search);
}

void countStages(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const uint64_t Probes = Calls.At + Calls.Next + Calls.Search,
                 Scans = Numbers.field("is_bitmap") * Calls.Next;
  Code.add("stages.scan", Scans);
  for (const StringRef Stage : {"stage1_bits", "stage2_bits", "stage3_bits", "stage4_bits"})
    if (const uint64_t Width = Numbers.field(Stage)) {
      Code.add("stages.step", Probes);
      Code.add("stages.skip_empty", Scans);
      countArrayReads(Code, Width, Probes);
    }
  countArrayReads(Code, Numbers.field("value_bits"), Probes);
}

void countEliasFano(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  // The compiler finds a lone value itself.
  const uint64_t Searches = Numbers.field("last_bits") ? Calls.Search : 0;

  const uint64_t At = Calls.At || Calls.Next, HasBlocks = Numbers.field("block_count") > 1;
  Code.add("elias_fano.at", At);
  Code.add("call", Calls.At + Calls.Next);
  Code.add("elias_fano.search", Searches);
  Code.add("elias_fano.search_blocks", Searches * HasBlocks);
  Code.add("elias_fano.at_blocks", At * HasBlocks);
  Code.add("elias_fano.several_words", (At + Searches) * (Numbers.field("BYTES") > 24));
  Code.add("elias_fano.low_bits", (At + Searches) * (Numbers.field("start_bits") != 0));
  Code.add("elias_fano.rank", Searches * Calls.Rank);

  countIndexReads(Code, Numbers, Searches, Searches);
  countArrayReads(Code, Numbers.field("last_bits"), At);
  countArrayReads(Code, Numbers.field("start_bits"), At);
}

void countRuns(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  // The compiler reads a lone run itself.
  if (Numbers.field("RUNS") < 2) {
    Code.add("runs.lone_at", Calls.At != 0);
    Code.add("runs.lone_next", Calls.Next);
    return;
  }
  const uint64_t At = Calls.At != 0, Locates = Calls.Search + Calls.Next,
                 Blocks = Numbers.field("block_count");
  Code.add("runs.at", At);
  Code.add("call", Calls.At);
  Code.add("runs.next", Calls.Next);
  Code.add("runs.locate", Locates);

  Code.add("runs.rice", (At + Locates) * (Numbers.field("rice_bits") != 0));
  Code.add("runs.wide", (At + Locates) * (Numbers.field("last_bits") > 57));
  countIndexReads(Code, Numbers, Locates, At + Locates);
  countBisection(Code, Numbers.field("total_bits"), Blocks, At);
  countArrayReads(Code, Blocks > 1 ? Numbers.field("total_bits") : 0,
                  At + Calls.Search * Calls.Rank);
}

void countRanked(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  // The compiler reads a lone word itself.
  const StringRef Form = Numbers.field("word_count") > 1 ? "ranked." : "ranked.lone_";
  Code.add(Form + "at", Calls.At);
  Code.add(Form + "next", Calls.Next);
  Code.add(Form + "search", Calls.Search);
  Code.add(Form + "rank", Calls.Search * Calls.Rank);
  countBisection(Code, Numbers.field("total_bits"), Numbers.field("word_count"), Calls.At);
  countArrayReads(Code, Numbers.field("total_bits"), Calls.At + Calls.Search * Calls.Rank);
}

void countFrames(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const uint64_t Reads = Calls.At + Calls.Next;
  Code.add("frames.at", Reads);
  Code.add("frames.search", Calls.Search);
  const uint64_t Steps = Calls.Search * Numbers.field("block_log") / 2,
                 HasBlocks = Numbers.field("block_count") > 1,
                 IsWide = Numbers.field("last_bits") > 57;
  Code.add(HasBlocks ? "frames.search_step" : "frames.lone_search_step", Steps);
  Code.add("frames.wide", HasBlocks * IsWide * (3 * Steps + Reads));
  Code.add("frames.lone_read", !HasBlocks * Reads * (Numbers.field("BYTES") > 12));
  Code.add("frames.open", (Reads + Calls.Search) * HasBlocks);
  Code.add("frames.shift", (Reads + Calls.Search) * (Numbers.field("shift_bits") != 0));
  Code.add("frames.block_step", Calls.Search * Numbers.field("search_steps"));
  Code.add("frames.block_step_in_bits",
           Numbers.field("last_bits") % 8 ? Calls.Search * Numbers.field("search_steps") : 0);
  countIndexReads(Code, Numbers, 0, Reads + Calls.Search);
}

void countCoded(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const uint64_t IsRead = Calls.At || Calls.Next;
  Code.add("coded.at", IsRead);
  Code.add("call", Calls.At + Calls.Next);
  countArrayReads(Code, Numbers.field("number_bits"), IsRead);
  countArrayReads(Code, Numbers.field("count_bits"), IsRead);
  countOffsetReads(Code, Numbers, IsRead);
}

void countStaged(Tally &Code, const Part &Cells, const NumberCalls &Calls) {
  for (const StringRef Stage : {"stage1_bits", "stage2_bits", "stage3_bits", "stage4_bits"}) {
    Code.add("staged.step", Calls.At * (Cells.field(Stage) != 0));
    countArrayReads(Code, Cells.field(Stage), Calls.At);
  }
  countArrayReads(Code, Cells.field("stage5_bits"), Calls.At);
}

void countSpans(Tally &Code, const Part &Cells, const NumberCalls &Calls) {
  Code.add("spans.cell", Calls.At);
  Code.add("spans.rice", Calls.At * (Cells.field("rice_bits") != 0));
  Code.add("spans.wide", Calls.At * Cells.field("is_wide"));
  countIndexReads(Code, Cells, Calls.At, Calls.At);
}

void countMinimal(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  if (!Calls.At && !Calls.Next && !Calls.Search)
    return;
  Code.add("minimal.next");
  Code.add("minimal.low_bits", Numbers.field("low_bits") != 0);
  Code.add("minimal.wide_low_bits", Numbers.field("low_bits") > 16);
  Code.add("minimal.at", Calls.At != 0);
  Code.add("minimal.search", Calls.Search);
  Code.add("call", Calls.At + Calls.Next);
  countIndexReads(Code, Numbers, Calls.Search, 1);
}

void countRadix(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const uint64_t Reads = Calls.At + Calls.Next;
  const bool Divides = !llvm::isPowerOf2_64(Numbers.field("radix"));

  Code.add("radix.divide", Reads * Divides);
  Code.need("divide_64", Reads && Divides);
  countArrayReads(Code, Numbers.field("group_bits"), Reads);
  countArrayReads(Code, Numbers.field("low_bits"), Reads);
}

void countShrinking(Tally &Code, const Part &, const NumberCalls &Calls) {
  Code.add("shrinking.next", Calls.Next);
}

void countClassic(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const StringRef Form = Numbers.field("sorted")     ? "gaps"
                         : Numbers.field("distinct") ? "places"
                                                     : "digits";
  Code.add("minimal_classic." + Form, Calls.At || Calls.Next || Calls.Search);
  Code.add("minimal_classic.at", Numbers.field("sorted") && Calls.At);
  Code.add("minimal_classic.search", Calls.Search);
  Code.add("call", Calls.At + Calls.Next);
}

void countNetwork(Tally &Code, const Part &, const NumberCalls &Calls) {
  Code.add("network.follow", Calls.At || Calls.IndexOf);
  Code.add("network.both_ways", Calls.At && Calls.IndexOf);
  Code.add("call", Calls.At + Calls.IndexOf);
}

void countStretches(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const uint64_t Reads = Calls.At + Calls.Next;
  const Part &Held = Numbers.child("numbers");
  countNumbers(Code, Held, {.At = Reads});

  countNumbers(Code, Numbers.child("lasts"), {.Search = Reads, .Rank = true});
}

void countTwoWay(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  countNumbers(Code, Numbers.child("forward"), {.At = Calls.At});
  countNumbers(Code, Numbers.child("backward"), {.At = Calls.IndexOf});
}

using NumberCounter = void (*)(Tally &, const Part &, const NumberCalls &);

NumberCounter counterOf(const Part &Numbers) {
  return llvm::StringSwitch<NumberCounter>(Numbers.Decoder)
      .Case("progression", countProgression)
      .Case("packed", countPacked)
      .Case("stages", countStages)
      .Case("elias_fano", countEliasFano)
      .Case("runs", countRuns)
      .Case("ranked", countRanked)
      .Case("frames", countFrames)
      .Case("coded", countCoded)
      .Case("staged", countStaged)
      .Case("spans", countSpans)
      .Case("minimal", countMinimal)
      .Case("radix", countRadix)
      .Case("shrinking", countShrinking)
      .Case("minimal_classic", countClassic)
      .Case("network", countNetwork)
      .Case("stretches", countStretches)
      .Case("two_way", countTwoWay)
      .Default(nullptr);
}

void countNumbers(Tally &Code, const Part &Numbers, const NumberCalls &Calls) {
  const NumberCounter Count = counterOf(Numbers);
  if (!Count)
    unknownDecoder(Numbers);
  Count(Code, Numbers, Calls);
}

/// From values to numbers, and back.
void countScaling(Tally &Code, const Part &Root, uint64_t Checks, uint64_t Values) {
  const uint64_t Stride = Root.field("stride");
  Code.add("integers.base", (Checks + Values) * (Root.field("base") != 0));
  Code.add("integers.stride", (Checks + Values) * (Stride != 1));
  Code.add("integers.divide", Checks * !llvm::isPowerOf2_64(Stride));
  Code.need("divide_64", Checks && !llvm::isPowerOf2_64(Stride));
}

void countSortedTable(Tally &Code, const Part &Root) {
  const uint64_t Contains = Root.field("CONTAINS"), Find = Root.field("FIND"),
                 Count = Root.field("COUNT"), Each = Root.field("EACH"),
                 Ranks = Root.field("finds_ranks"), EachById = Each * Root.field("reordered"),
                 Get = Root.field("GET") || EachById;
  Code.add("integer_table.contains", Contains);
  Code.add("integer_table.rank_of", Ranks * (Contains + Find + Count));

  Code.add("integer_table.neighbours", Root.field("NEIGHBOURS"));
  Code.add("integer_table.get", Get);
  Code.add("call", Root.field("GET") + EachById);
  Code.add("integer_table.next", Each);

  countScaling(Code, Root, Contains + Find + Count + 2 * Root.field("NEIGHBOURS"),
               Get + Each - EachById);
  countNumbers(Code, Root.child("keys"),
               {.Search = Ranks || Contains,
                .At = Get,
                .Next = Each - EachById,
                .Rank = Find || (Count && Root.field("size") != Root.field("key_count"))});
  countNumbers(Code, Root.child("order"),
               {.At = Get, .IndexOf = Find + 2 * Root.field("NEIGHBOURS")});
  countNumbers(Code, Root.child("repeats"),
               {.At = Count * !Root.field("keys_repeat") + Root.field("repeats_in_each")});
}

void countList(Tally &Code, const Part &Root) {
  const uint64_t Searches = Root.field("CONTAINS") + Root.field("FIND") + Root.field("COUNT"),
                 Gets = Root.field("GET") + (Searches != 0), Each = Root.field("EACH");
  Code.add("integer_list.get", Root.field("GET"));
  Code.add("integer_list.scan", Searches != 0);
  Code.add("integer_list.count", Root.field("COUNT"));
  Code.add("call", Searches);
  Code.add("integer_table.next", Each);
  countScaling(Code, Root, 0, Gets + Each);
  countNumbers(Code, Root.child("numbers"), {.At = Gets, .Next = Each});
}

void countFunction(Tally &Code, const Part &Root) {
  Code.add("function.get");
  Code.add("integers.base", (Root.field("first") != 0) + (Root.field("base") != 0));
  Code.add("function.wide", Root.field("greatest") >> 32 != 0);
  Code.add("function.rising", Root.field("has_rising") && Root.field("first_rising"));
  countArrayReads(Code, Root.field("palette_bits"), 1);
  countNumbers(Code, Root.child("cells"), {.At = 1});
}

void countRangeSet(Tally &Code, const Part &Root) {
  const uint64_t Tests = Root.field("CONTAINS") + Root.field("COUNT"), Find = Root.field("FIND"),
                 Get = Root.field("GET"), Each = Root.field("EACH");
  Code.add("range_set.contains", Tests);
  Code.add("range_set.find", Find);
  Code.add("range_set.neighbours", Root.field("NEIGHBOURS"));
  Code.add("range_set.get", Get);
  Code.add("range_set.next", Each);
  countNumbers(Code, Root.child("lasts"),
               {.Search = Tests || Find, .At = Find || Get || Each, .Rank = true});
  countNumbers(Code, Root.child("totals"), {.Search = Get, .At = Find || Get, .Rank = true});
}

} // namespace

bool countIntegers(Tally &Code, const Part &Root) {
  if (Root.Decoder == "integer_table")
    countSortedTable(Code, Root);
  else if (Root.Decoder == "integer_list")
    countList(Code, Root);
  else if (Root.Decoder == "function")
    countFunction(Code, Root);
  else if (Root.Decoder == "range_set")
    countRangeSet(Code, Root);
  else if (Root.Decoder == "staged_set")
    for (const Part::Child &Next : Root.Children)
      countIntegers(Code, *Next.Packed);
  else if (counterOf(Root))
    countNumbers(
        Code, Root,
        {Root.field("SEARCH"), Root.field("AT"), Root.field("NEXT"), 0, Root.field("RANK") != 0});
  else
    return false;
  return true;
}

} // namespace espalier
