// A hash of the keys that do not have the usual cell.
#include "methods/integers/Hashed.h"
#include "methods/ranges/Cells.h"

namespace espalier {

Expected<EncodedCells> encodeHashedCells(const CellStretches &Given, const Request &Job) {
  // Less one, so that a stretch of all numbers can be counted.
  std::vector<uint64_t> Lengths;
  for (size_t Index = 0; Index < Given.Lasts.size(); ++Index)
    Lengths.push_back(Given.Lasts[Index] - (Index ? Given.Lasts[Index - 1] + 1 : 0));
  HashedLayout Fields{};
  Fields.usual_cell = Given.Cells[static_cast<size_t>(
      std::max_element(Lengths.begin(), Lengths.end()) - Lengths.begin())];

  const uint64_t MostKeys =
      Job.Forced.empty() ? 2 * Lengths.size() : (1 << 16) + 2 * Lengths.size();
  std::vector<uint64_t> Keys, Cells;
  for (const auto &[Last, Length, Cell] : llvm::zip(Given.Lasts, Lengths, Given.Cells)) {
    if (Cell == Fields.usual_cell)
      continue;
    if (Length >= MostKeys - Keys.size())
      return failure("it is for single keys, and not for ranges");
    for (uint64_t Back = 0; Back <= Length; ++Back) {
      Keys.push_back(Last - Back);
      Cells.push_back(Cell ^ Fields.usual_cell);
    }
  }
  Expected<HashedNumbers> Hash =
      hashNumbers(Keys, Cells, Given.Lasts.back(), Fields, Job.Goal, Job.Target);
  if (!Hash)
    return Hash.takeError();
  return cellsOf(std::move(Hash->Packed), v1::hashed<HashedLayout>{Hash->Fields}, Hash->Tenths);
}

} // namespace espalier
