#include "analysis/Bounds.h"

#include "support/Histogram.h"
#include "support/Strings.h"
#include "table/DistinctKeys.h"

#include <cmath>
#include <map>
#include <numbers>

namespace espalier {
namespace {

double log2Factorial(size_t Count) {
  return std::lgamma(static_cast<double>(Count) + 1) / std::numbers::ln2;
}

Bound integerBound(const Table &Source) {
  const size_t Count = Source.Entries.size();
  if (!Count)
    return {0, "the table is empty", {}};
  const auto [Least, Greatest] = std::minmax_element(Source.Entries.begin(), Source.Entries.end());
  const auto [Low, High] =
      Source.Schema.Universe.value_or(std::pair(ordinalOf(*Least), ordinalOf(*Greatest)));
  // Term by term, because the difference of two factorials near 2^64! would be all rounding.
  const DataStructure Structure = Source.Schema.Structure;
  const double Step = Structure == DataStructure::List       ? 0
                      : Structure == DataStructure::Multiset ? 1
                                                             : -1;
  double Bits = Source.Schema.keepsOrder() ? 0 : -log2Factorial(Count);
  for (size_t Index = 0; Index < Count; ++Index)
    Bits += std::log2(static_cast<double>(High - Low) + 1 + Step * static_cast<double>(Index));
  const Type KeyType = Source.Schema.KeyType;
  return {Bits,
          "every table of this kind with " + counted(Count, "value", "values") + " from " +
              formatOrdinal(Low, KeyType) + ".." + formatOrdinal(High, KeyType) +
              " is equally likely",
          {}};
}

Bound rangeBound(const Table &Source) {
  std::vector<KeyRange> Pieces;
  Table Marked = Source;
  Marked.Default.Value = Source.Schema.Ops.Value ? Source.Default.Value : 1;
  Marked.forEachPiece([&](const KeyRange &Range) { appendRange(Pieces, Range); });
  const auto Count = static_cast<double>(Pieces.size());
  double Bits = -log2Factorial(Pieces.size() - 1);
  std::map<std::pair<bool, uint64_t>, double> Seen;
  for (size_t Index = 0; Index < Pieces.size(); ++Index) {
    Bits += Index ? std::log2(static_cast<double>(Pieces.back().First - Pieces[1].First) + 2 -
                              static_cast<double>(Index))
                  : 0;
    ++Seen[{Pieces[Index].AddsKey, Pieces[Index].Value}];
  }
  for (const auto &[Rule, Times] : Seen)
    Bits += Source.Schema.Ops.Value ? Times * std::log2(Count / Times) : 0;
  return {Bits, "ranges are as likely to end anywhere, and their values are independent", {}};
}

Bound textBound(const Table &Source) {
  const Histogram Seen(Source.Entries);
  const auto Symbols = static_cast<double>(Seen.total() + Source.Entries.size());
  const auto BitsOf = [&](uint64_t Count) {
    return Count ? static_cast<double>(Count) * std::log2(Symbols / static_cast<double>(Count)) : 0;
  };
  double Bits = BitsOf(Source.Entries.size());
  for (const uint64_t Count : Seen.Counts)
    Bits += BitsOf(Count);
  Bound Result{Bits, "bytes are independent, with this table's frequencies",
               Symbols > 0 ? Bits / Symbols : 0, "order-0"};
  if (!Source.Schema.keepsOrder()) {
    const DistinctKeys Distinct(Source);
    std::vector<uint32_t> Repeats(Distinct.Sorted.size());
    for (const uint32_t Key : Distinct.OfEntry)
      Result.Bits += std::log2(++Repeats[Key]);
    Result.Bits -= log2Factorial(Source.Entries.size());
    Result.Model += ", and the order of entries is free";
  }
  return Result;
}

} // namespace

uint64_t Bound::bytes() const {
  return static_cast<uint64_t>(std::ceil(std::max(Bits, 0.0) / 8 - 1e-9));
}

Bound lowerBound(const Table &Source) {
  if (Source.hasRanges())
    return rangeBound(Source);
  const auto Count = static_cast<double>(Source.Entries.size());
  if (Source.Schema.Structure == DataStructure::Filter)
    return {Count * -std::log2(Source.Schema.falsePositiveRate()),
            "keys come from a much larger universe",
            {}};
  if (Source.Schema.isClosedWorld())
    return {
        Count * std::numbers::log2e, "keys come from a much larger universe and only get ids", {}};
  return Source.hasTextKeys() ? textBound(Source) : integerBound(Source);
}

} // namespace espalier
