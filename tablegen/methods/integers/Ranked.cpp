#include "methods/integers/Numbers.h"

#include <espalier/ranked.h>

#include <numeric>

namespace espalier {
namespace {

struct RankedLayout : Layout {
  ESPALIER_FIELDS(word_count, totals, total_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    // The compiler reads a lone word itself.
    const StringRef Form = word_count > 1 ? "ranked." : "ranked.lone_";
    const uint64_t Ranks = Called.UsesRank ? Called.Search : 0;
    Code.add(Form + "at", Called.At);
    Code.add(Form + "next", Called.Next);
    Code.add(Form + "search", Called.Search);
    Code.add(Form + "rank", Ranks);
    countBisection(Code, total_bits, word_count, Called.At);
    countArrayReads(Code, total_bits, Called.At + Ranks);
  }
};

Expected<Numbers> encodeRanked(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  const uint64_t WordCount = greatestOf(Values) / 32 + 1;
  if (WordCount > 8 * Values.size() + 256 || WordCount > 1 << 24)
    return failure("the values are too scattered for a bitmap");
  std::vector<uint32_t> Words(asSize(WordCount)), Totals(asSize(WordCount));
  for (const uint64_t Value : Values) {
    Words[asSize(Value / 32)] |= 1U << Value % 32;
    ++Totals[asSize(Value / 32)];
  }
  std::partial_sum(Totals.begin(), Totals.end(), Totals.begin());
  RankedLayout Fields{};
  Fields.word_count = size32(Words);
  Fields.total_bits = Needs.Rank || Needs.At
                          ? roundedWidth(widthFor(Totals), Needs.Goal == OptimizeFor::Speed ? 4 : 0)
                          : 0;
  Packer Out;
  Out.addArray("bitmap", Words, 32);
  Fields.totals = Out.addArray("totals", Totals, Fields.total_bits);
  Part Packed = Out.finish("ranked", Fields, Fields.fields());
  Numbers Result = numbersOf(std::move(Packed), v1::ranked<RankedLayout>{Fields});
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  constexpr uint64_t TestTime = 2, RankTime = 3, SelectTime = 10, BisectionTime = 2,
                     SelectMisses = 4;
  Result.SearchTime = (Needs.Rank ? RankTime : TestTime) + Miss;
  Result.AtTime = SelectTime + BisectionTime * widthFor(WordCount) + SelectMisses * Miss;
  Result.NextTime = 1 + WordCount / (Values.size() + 1);
  return Result;
}

} // namespace

NumberMethod rankedMethod() { return {.Name = "ranked", .Sorted = encodeRanked}; }

} // namespace espalier
