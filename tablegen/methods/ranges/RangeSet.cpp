// A set with far more values than ranges.
#include "cost/DecoderSize.h"
#include "methods/integers/IntegerReader.h"
#include "methods/ranges/Cells.h"

#include <espalier/range_set.h>
#include <espalier/staged_set.h>

namespace espalier {
namespace {

struct RangeSetLayout : Layout {
  uint64_t first, greatest, first_last, size, sign;
  ESPALIER_FIELDS(range_count)
};

struct AnyFunction {
  std::shared_ptr<Reader> Values;
  uint64_t get(uint64_t Key) const { return Values->valueOf(Key); }
};

using RangeDecoder = v1::range_set<RangeSetLayout, AnyDecoder, AnyDecoder>;

template <class Decoder>
void attachSetReader(Encoding &Result, const Decoder &Decoding, Type KeyType) {
  Result.MakeReader = [Decoding, KeyType] {
    return std::make_unique<IntegerReader<Decoder>>(Decoding, KeyType, 1);
  };
}

/// With Members, the ranges are only kept for the other operations.
Encoding encodeRangeSet(const Request &Job, const Encoding *Members) {
  const ArrayRef<KeyRange> Ranges = Job.Source.Ranges;
  const Type KeyType = Job.Source.Schema.KeyType;
  TableSchema Schema = Job.Source.Schema;
  Operations &Ops = Schema.Ops;
  const bool Tests = Ops.Contains || Ops.Count;
  Ops.Contains &= !Members;
  Ops.Count &= !Members;
  RangeSetLayout Fields{{},
                        flipSign(Ranges[0].First, KeyType),
                        Ranges.back().Last - Ranges[0].First,
                        Ranges[0].Last - Ranges[0].First,
                        keyCountOf(Ranges),
                        flipSign(0, KeyType),
                        size32(Ranges)};
  std::vector<uint64_t> Lasts = {0}, Totals = {0};
  for (const KeyRange &Next : Ranges.drop_front()) {
    Lasts.insert(Lasts.end(), {Next.First - 1 - Ranges[0].Last, Next.Last - Ranges[0].Last});
    Totals.push_back(Totals.back() + Next.Last - Next.First + 1);
  }
  const auto Sorted = [&](ArrayRef<uint64_t> Values, bool Search, bool At) {
    return Search || At ? bestSorted(Values, {.Goal = Job.Goal,
                                              .Search = Search,
                                              .Rank = Search,
                                              .At = At,
                                              .Target = Job.Target})
                        : progression(0, 0, {});
  };
  const Numbers Ends = Sorted(Lasts, Ops.searches(), Ops.usesIds() || Ops.Each),
                Ids = Sorted(Totals, Ops.Get, Ops.usesIds());
  Part Root = Packer().finish("range_set", Fields,
                              Fields.fields({{"first", Fields.first, true},
                                             {"greatest", Fields.greatest, true},
                                             {"first_last", Fields.first_last, true},
                                             {"size", Fields.size, true},
                                             {"sign", Fields.sign, true}}));
  Root.Children = {{"lasts", Ends.Packed}, {"totals", Ids.Packed}};
  Root.Uses = usesOf(Schema);
  Encoding Result;
  Result.Root = std::make_shared<Part>(std::move(Root));
  const RangeDecoder Decoding{Fields, Ends.Decoder, Ids.Decoder};
  attachSetReader(Result, Decoding, KeyType);
  if (Members) {
    Layout None;
    Part Both = Packer().finish("staged_set", None, {});
    Both.Children = {{"ranges", Result.Root}, {"members", Members->Root}};
    Result.Root = std::make_shared<Part>(std::move(Both));
    attachSetReader(
        Result, v1::staged_set<Layout, RangeDecoder, AnyFunction>{Decoding, {Members->reader()}},
        KeyType);
  }
  const uint64_t ReadTime = 2 + Ends.AtTime + Ids.AtTime;
  const std::tuple<bool, StringRef, uint64_t> All[] = {
      {Tests, Job.ops().Contains ? "contains" : "count",
       Members ? Members->accessTime() : 2 + Ends.SearchTime},
      {Ops.Find, "find", Ends.SearchTime + ReadTime},
      {Ops.Get, "get", Ids.SearchTime + ReadTime},
      {Ops.Each, "each", 2}};
  for (const auto &[IsAsked, Operation, Time] : All)
    if (IsAsked)
      Result.Times.emplace_back(Operation, Time);
  Result.Measures = {{"runs", static_cast<double>(Ranges.size())}};
  return Result;
}

Expected<Encoding> encodeStagedSet(const Request &Job) {
  Table Members{{.Structure = DataStructure::Function, .KeyType = Job.Source.Schema.KeyType}};
  for (const KeyRange &Next : Job.Source.Ranges)
    Members.Ranges.push_back({Next.First, Next.Last, 1});
  Expected<Encoding> Encoded = encodeFunction(Members, encodeStaged, Job);
  if (!Encoded)
    return Encoded;
  return encodeRangeSet(Job, &*Encoded);
}

} // namespace

std::vector<Attempt> rangeSetAttempts(const Request &Job) {
  return {{"stages", "", Job.ops().Contains || Job.ops().Count,
           [&Job] { return encodeStagedSet(Job); }},
          {"runs", "", true, [&Job] { return Expected<Encoding>(encodeRangeSet(Job, nullptr)); }}};
}

} // namespace espalier
