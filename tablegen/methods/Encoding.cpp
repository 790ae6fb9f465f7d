#include "methods/Encoding.h"

#include <numeric>

namespace espalier {

uint64_t meanOf(const OperationTimes &Times) {
  // `each` is a default, and a table is searched far more often than it is enumerated.
  uint64_t Sum = 0, Weights = 0;
  for (const auto &[Operation, Time] : Times) {
    const uint64_t Weight = Operation == "each" ? 1 : 16;
    Sum += Weight * Time;
    Weights += Weight;
  }
  return std::max<uint64_t>((Sum + Weights / 2) / std::max<uint64_t>(Weights, 1), 1);
}

OperationTimes timesFor(const Operations &Ops,
                        std::initializer_list<std::pair<OperationFlag, uint64_t>> All) {
  OperationTimes Times;
  for (const auto &[Flag, Time] : All)
    if (Ops.*Flag)
      Times.emplace_back(operationOf(Flag).Name, Time);
  return Times;
}

const char *Abilities::lackFor(const Operations &Ops) const {
  if (Ops.needsWholeText() && !KeepsTextWhole)
    return "it does not hold the text whole, for a view";
  if (Ops.needsByteSteps() && !TakesByteSteps)
    return "it cannot take a key a byte at a time";
  return nullptr;
}

Costs Encoding::costs() const {
  // The helper's own method can arrange the same, and should have the credit.
  return {footprint() + (Helper.empty() ? 0 : footprint() / 50), accessTime(), stackBytes()};
}

std::vector<uint32_t> Request::byteOrder() const {
  std::vector<uint32_t> Order(Distinct.Sorted.size());
  std::iota(Order.begin(), Order.end(), 0);
  return Order;
}

std::vector<uint32_t> Request::naturalOrder() const {
  // With many repeats, an array from ids to keys costs less than storing each again.
  const bool FewRepeats = Distinct.Sorted.size() * 2 > Distinct.OfEntry.size();
  return Source.Schema.keepsOrder() && numbersEntries() && FewRepeats ? Distinct.OfEntry
                                                                      : byteOrder();
}

std::vector<StringRef> Request::textsOf(ArrayRef<uint32_t> KeyOfRank) const {
  std::vector<StringRef> Texts;
  for (const uint32_t Key : KeyOfRank)
    Texts.push_back(Distinct.Sorted[Key]);
  return Texts;
}

} // namespace espalier
