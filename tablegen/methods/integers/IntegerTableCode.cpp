#include "methods/integers/IntegerTable.h"

#include "llvm/Support/MathExtras.h"

namespace espalier {

/// From values to numbers in so many places, and back in so many.
static void countScaling(Tally &Code, const IntegerLayout &Fields, uint64_t ToNumbers,
                         uint64_t ToValues) {
  if (Fields.base)
    Code.add("integers.base", ToNumbers + ToValues);
  if (Fields.stride != 1)
    Code.add("integers.stride", ToNumbers + ToValues);
  if (ToNumbers && !llvm::isPowerOf2_64(Fields.stride)) {
    Code.add("integers.divide", ToNumbers);
    Code.need("divide_64");
  }
}

Tally sortedTableCode(const IntegerLayout &Fields, const Operations &Ops, const Part &Keys,
                      const Part &Order, const Part &Repeats) {
  const uint64_t Lookups = Ops.Contains + Ops.Find + Ops.Count;
  // `find_at_most` and `find_at_least`.
  const uint64_t Neighbours = Ops.Neighbours ? 2 : 0;
  const bool EnumeratesById = Ops.Each && Fields.reordered;
  const bool EnumeratesKeys = Ops.Each && !Fields.reordered;
  const bool Gets = Ops.Get || EnumeratesById;
  const bool CountsRepeats = Ops.Count && Fields.size != Fields.key_count;
  const bool CountsByArray = Ops.Count && !Fields.keys_repeat;

  Tally Code;
  Code.add("integer_table.contains", Ops.Contains);
  if (Fields.finds_ranks)
    Code.add("integer_table.rank_of", Lookups);
  Code.add("integer_table.neighbours", Ops.Neighbours);
  Code.add("integer_table.get", Gets);
  Code.add("call", Ops.Get + EnumeratesById);
  Code.add("integer_table.next", Ops.Each);
  countScaling(Code, Fields, Lookups + Neighbours, Gets + EnumeratesKeys);
  Keys.countCode(Code, {.Search = Lookups != 0,
                        .At = Gets,
                        .Next = EnumeratesKeys,
                        .UsesRank = Ops.Find || CountsRepeats});
  Order.countCode(Code, {.At = Gets, .IndexOf = Ops.Find + Neighbours});
  Repeats.countCode(Code, {.At = CountsByArray + uint64_t{Fields.repeats_in_each}});
  return Code;
}

Tally integerListCode(const IntegerLayout &Fields, const Operations &Ops, const Part &Values) {
  const uint64_t Searches = Ops.Contains + Ops.Find + Ops.Count;
  // All searches share one scan.
  const bool Scans = Searches != 0;
  const uint64_t Reads = Ops.Get + Scans;

  Tally Code;
  Code.add("integer_list.get", Ops.Get);
  Code.add("integer_list.scan", Scans);
  Code.add("integer_list.count", Ops.Count);
  Code.add("call", Searches);
  Code.add("integer_table.next", Ops.Each);
  countScaling(Code, Fields, 0, Reads + Ops.Each);
  Values.countCode(Code, {.At = Reads, .Next = Ops.Each});
  return Code;
}

} // namespace espalier
