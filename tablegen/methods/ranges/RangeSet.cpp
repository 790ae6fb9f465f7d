// A set with far more values than ranges.
#include "methods/integers/IntegerReader.h"
#include "methods/ranges/Cells.h"

#include <espalier/range_set.h>
#include <espalier/staged_set.h>

namespace espalier {
namespace {

struct RangeSetLayout : Layout {
  ESPALIER_WIDE_FIELDS(first, greatest, first_last, size, sign)
  ESPALIER_FIELDS(range_count)
};

struct AnyFunction {
  std::shared_ptr<Reader> Values;
  uint64_t get(uint64_t Key) const { return Values->valueOf(Key); }
};

using RangeDecoder = v1::range_set<RangeSetLayout, AnyDecoder, AnyDecoder>;

template <class Decoder>
void attachSetReader(Encoding &Result, const Decoder &Decoding, Type KeyType) {
  Result.MakeReader = [Decoding, KeyType, Buffer = Result.BufferBytes] {
    return std::make_unique<IntegerReader<Decoder>>(Decoding, KeyType, Buffer);
  };
}

Tally rangeSetCode(const Operations &Ops, const Part &Lasts, const Part &Totals) {
  Tally Code;
  Code.add("range_set.contains", Ops.Contains + Ops.Count);
  Code.add("range_set.find", Ops.Find);
  Code.add("range_set.neighbours", Ops.Neighbours);
  Code.add("range_set.get", Ops.Get);
  Code.add("range_set.next", Ops.Each);
  Code.add("range_set.next_range", Ops.Ranges);
  Lasts.countCode(Code, {.Search = Ops.searches(),
                         .At = Ops.usesIds() || Ops.Each,
                         .Next = Ops.Ranges,
                         .UsesRank = true});
  Totals.countCode(Code, {.Search = Ops.Get, .At = Ops.usesIds(), .UsesRank = true});
  return Code;
}

/// With Members, the ranges are only kept for the other operations.
Encoding encodeRangeSet(const Request &Job, const Encoding *Members) {
  const ArrayRef<KeyRange> Ranges = Job.Source.Ranges;
  const Type KeyType = Job.Source.Schema.KeyType;
  assert(!Ranges.empty());
  Operations Ops = Job.ops();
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
  for (const KeyRange &Range : Ranges.drop_front()) {
    assert(Range.First > Ranges[0].Last + Lasts.back() && "ranges rise, and do not overlap");
    Lasts.insert(Lasts.end(), {Range.First - 1 - Ranges[0].Last, Range.Last - Ranges[0].Last});
    Totals.push_back(Totals.back() + Range.Last - Range.First + 1);
  }
  const auto Sorted = [&](ArrayRef<uint64_t> Values, NumberNeeds Needs) {
    Needs.Goal = Job.Goal;
    Needs.Rank = Needs.Search;
    Needs.Target = Job.Target;
    return Needs.Search || Needs.At || Needs.Next ? bestSorted(Values, Needs) : progression(0, 0);
  };
  const Numbers Ends = Sorted(
      Lasts, {.Search = Ops.searches(), .At = Ops.usesIds() || Ops.Each, .Next = Ops.Ranges});
  const Numbers Ids = Sorted(Totals, {.Search = Ops.Get, .At = Ops.usesIds()});
  Part Root = Packer().finish("range_set", Fields, Fields.fields(Fields.wideFields()));
  Root.Children = {{"lasts", Ends.Packed}, {"totals", Ids.Packed}};
  Encoding Result;
  Result.Root = std::make_shared<Part>(std::move(Root));
  Result.Code = rangeSetCode(Ops, *Ends.Packed, *Ids.Packed);
  if (Ops.Ranges)
    Result.BufferBytes = Ends.BufferBytes;
  const RangeDecoder Decoding{Fields, Ends.Decoder, Ids.Decoder};
  attachSetReader(Result, Decoding, KeyType);
  if (Members) {
    Result.Code += Members->Code;
    Layout None;
    Part Both = Packer().finish("staged_set", None, {});
    Both.Children = {{"ranges", Result.Root}, {"members", Members->Root}};
    Result.Root = std::make_shared<Part>(std::move(Both));
    attachSetReader(
        Result, v1::staged_set<Layout, RangeDecoder, AnyFunction>{Decoding, {Members->reader()}},
        KeyType);
  }
  constexpr uint64_t CallTime = 2;
  const uint64_t ReadTime = CallTime + Ends.AtTime + Ids.AtTime;
  // `count` is the same test, and is weighed once.
  Result.Times =
      timesFor(Job.ops(), {{Job.ops().Contains ? &Operations::Contains : &Operations::Count,
                            Members ? Members->accessTime() : CallTime + Ends.SearchTime},
                           {&Operations::Find, Ends.SearchTime + ReadTime},
                           {&Operations::Get, Ids.SearchTime + ReadTime},
                           {&Operations::Each, CallTime},
                           {&Operations::Ranges, CallTime + 2 * Ends.NextTime}});
  Result.Measures = {{"runs", static_cast<double>(Ranges.size())}};
  return Result;
}

Expected<Encoding> encodeStagedSet(const Request &Job) {
  Table Members{{.Structure = DataStructure::Function, .KeyType = Job.Source.Schema.KeyType}};
  for (const KeyRange &Range : Job.Source.Ranges)
    Members.Ranges.push_back({Range.First, Range.Last, 1});
  Expected<Encoding> Encoded = encodeFunction(Members, encodeStaged, Job);
  if (!Encoded)
    return Encoded;
  return encodeRangeSet(Job, &*Encoded);
}

} // namespace

std::vector<Attempt> rangeSetAttempts(const Request &Job) {
  return {{.Method = "stages",
           .Suits = Job.ops().Contains || Job.ops().Count,
           .Encode = [&Job] { return encodeStagedSet(Job); }},
          {.Method = "runs",
           .Encode = [&Job] { return Expected<Encoding>(encodeRangeSet(Job, nullptr)); }}};
}

} // namespace espalier
