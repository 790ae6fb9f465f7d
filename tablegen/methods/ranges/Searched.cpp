// A search among the ends of the stretches, and a sequence of their cells.
#include "methods/ranges/Cells.h"

#include <espalier/stretches.h>

namespace espalier {
namespace {

struct SearchedLayout : Layout {
  ESPALIER_WIDE_FIELDS(first_last)
};

} // namespace

Expected<EncodedCells> encodeSearched(const CellStretches &Given, const Request &Job) {
  SearchedLayout Fields{{}, Given.Lasts[0]};
  std::vector<uint64_t> Lasts = Given.Lasts;
  for (uint64_t &Last : Lasts)
    Last -= Fields.first_last;
  const Numbers Ends =
      bestSorted(Lasts, {.Goal = Job.Goal,
                         .Search = true,
                         .Rank = true,
                         .Target = Job.Target,
                         .Beside = {Lasts.size() * widthFor(greatestOf(Given.Cells)) / 8, 2}});
  const Numbers Held = bestSequence(Given.Cells,
                                    {.Goal = Job.Goal,
                                     .At = true,
                                     .Target = Job.Target,
                                     .Beside = {Ends.Packed->dataBytes(), Ends.SearchTime}},
                                    "runs");
  Part Packed = Packer().finish("stretches", Fields, Fields.wideFields());
  addStretches(Packed, Ends.Packed, Held.Packed);
  return cellsOf(
      std::move(Packed),
      v1::stretches<SearchedLayout, AnyDecoder, AnyDecoder>{Fields, Ends.Decoder, Held.Decoder},
      10 * (Ends.SearchTime + Held.AtTime));
}

} // namespace espalier
