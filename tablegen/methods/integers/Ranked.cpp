#include "methods/integers/Numbers.h"

#include <espalier/ranked.h>

#include <numeric>

namespace espalier {
namespace {

struct RankedLayout : Layout {
  ESPALIER_FIELDS(word_count, totals, total_bits)
};

Expected<Numbers> encodeRanked(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  const uint64_t WordCount = greatestOf(Values) / 32 + 1;
  if (WordCount > 8 * Values.size() + 256 || WordCount > 1 << 24)
    return failure("the values are too scattered for a bitmap");
  std::vector<uint32_t> Words(WordCount), Totals(WordCount);
  for (const uint64_t Value : Values) {
    Words[Value / 32] |= 1U << Value % 32;
    ++Totals[Value / 32];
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
  Numbers Result = numbersOf(std::move(Packed), v1::ranked<RankedLayout>{Fields}, Needs);
  const uint64_t Miss = missTime(Result.Packed->dataBytes(), Needs.Target);
  Result.SearchTime = (Needs.Rank ? 3 : 2) + Miss;
  Result.AtTime = 10 + 2 * widthFor(WordCount) + 4 * Miss;
  Result.NextTime = 1 + WordCount / (Values.size() + 1);
  return Result;
}

} // namespace

NumberMethod rankedMethod() { return {"ranked", encodeRanked}; }

} // namespace espalier
