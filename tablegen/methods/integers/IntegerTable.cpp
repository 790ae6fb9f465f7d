// Arranges a table of any kind from sorted numbers and sequences, in every way that a method
// allows.
#include "methods/integers/IntegerTable.h"
#include "cost/Choice.h"
#include "methods/integers/IntegerReader.h"
#include "methods/integers/Order.h"

#include <espalier/integer_list.h>

#include "llvm/ADT/StringSwitch.h"

#include <mutex>
#include <numeric>

namespace espalier {
namespace {

/// A longer list is not searched by a scan, unless its method has no other way.
constexpr size_t LongestScan = 64;

/// Made when first asked for, by whichever attempt comes first.
class LazyNumbers {
public:
  const Numbers &get(function_ref<Numbers()> Make) {
    std::call_once(Once, [&] { Value = Make(); });
    return Value;
  }

private:
  std::once_flag Once;
  Numbers Value;
};

/// The decoder in Root that holds the most data, unless that is Main or a part of it.
std::string helperOf(const Part &Root, const Part &Main) {
  const Part *Largest = &Main;
  const auto Weigh = [&](const Part &Inner) {
    Largest = Inner.dataBytes() > Largest->dataBytes() ? &Inner : Largest;
  };
  for (const Part::Child &Inner : Root.Children)
    if (Inner.Packed->Decoder != "two_way")
      Weigh(*Inner.Packed);
    else
      for (const Part::Child &Way : Inner.Packed->Children)
        Weigh(*Way.Packed);
  if (Largest->Decoder == Main.Decoder)
    return "";
  for (const NumberMethod &Method : numberMethods())
    if (Method.OtherDecoder == Largest->Decoder)
      return Method.Name.str();
  return Largest->Decoder;
}

/// What the attempts on one table share.
class Arranger {
public:
  explicit Arranger(const Request &Job) : Job(Job), Ops(Job.ops()), KeyOfId(Job.Distinct.OfEntry) {
    if (!Job.Source.Schema.keepsOrder() || !Job.numbersEntries())
      llvm::sort(KeyOfId);
    Reordered = !llvm::is_sorted(KeyOfId);
    for (const StringRef Key : Job.Distinct.Sorted)
      Ordinals.push_back(ordinalOf(Key));
    for (const uint64_t Ordinal : Ordinals)
      Stride = std::gcd(Stride, Ordinal - Ordinals[0]);
    Stride = std::max<uint64_t>(Stride, 1);
  }

  Expected<Encoding> encode(const NumberMethod &Method) {
    std::vector<Encoding> Options;
    std::string Refusal = "it only stores values by their ids, with repeats";
    const auto Offer = [&](Expected<Numbers> Made,
                           function_ref<Encoding(const Numbers &)> Arrange) {
      if (!Made) {
        Refusal = toString(Made.takeError());
        return;
      }
      Encoding &Whole = Options.emplace_back(Arrange(*Made));
      Whole.price(Job.Goal, Job.Target);
      Whole.Measures = Made->Measures;
      Whole.Helper = helperOf(*Whole.Root, *Made->Packed);
    };
    const std::vector<uint64_t> Distinct = numbers(Method), ById = inOrder(Distinct, KeyOfId);
    const bool Repeats = Job.hasRepeats();
    // The thesis has one code for each kind of table, and no others are offered in its name.
    const bool Free = !Method.UsesUniverse;

    if (Method.Sorted && (Free || (!Repeats && !Reordered)))
      Offer(Method.Sorted(Distinct, keyNeeds(Method, isMapped())),
            [&](const Numbers &Keys) { return withDistinctKeys(Method, Keys, nullptr); });
    if (Method.Sorted && (!Repeats || Method.TakesRepeats) &&
        (Reordered ? Free && suitsNetwork(Method) : Repeats)) {
      std::vector<uint64_t> All = ById;
      std::sort(All.begin(), All.end());
      Offer(Method.Sorted(All, keyNeeds(Method, Reordered)),
            [&](const Numbers &Keys) { return withAllKeys(Method, Keys); });
    }
    if (Method.Sequence && Free && isMapped() && (Ops.Get || Ops.Each) &&
        (Repeats || !Method.SmallestData))
      Offer(Method.Sequence(wide(KeyOfId), {.Goal = Job.Goal, .At = true, .Target = Job.Target}),
            [&](const Numbers &Ranks) {
              const Numbers &Keys = BestKeys.get(
                  [&] { return bestSorted(Distinct, keyNeeds(Method, /*EnumeratesById=*/true)); });
              return withDistinctKeys(Method, Keys, &Ranks);
            });
    const bool MayScan = !Ops.searches() || ById.size() <= LongestScan;
    if (Method.Sequence && !Ops.Neighbours &&
        (Free ? MayScan && (Reordered || Job.numbersEntries()) : Reordered)) {
      const NumberNeeds Needs{.Goal = Job.Goal,
                              .At = Ops.Get || Ops.searches(),
                              .Next = Ops.Each,
                              .Universe = universeFor(Method),
                              .Target = Job.Target};
      Offer(Method.Sequence(ById, Needs),
            [&](const Numbers &Values) { return asList(Method, Values); });
    }
    if (Options.empty())
      return failure(Refusal);
    std::vector<Costs> Prices;
    for (const Encoding &Option : Options)
      Prices.push_back(Method.SmallestData ? Costs{Option.dataBytes()} : Option.costs());
    return std::move(Options[choose(Prices, Job.Goal, Job.Target)]);
  }

private:
  uint64_t baseFor(const NumberMethod &Method) const {
    const auto &Universe = Job.Source.Schema.Universe;
    return Method.UsesUniverse && Universe ? Universe->first : Ordinals.empty() ? 0 : Ordinals[0];
  }
  uint64_t strideFor(const NumberMethod &Method) const { return Method.UsesUniverse ? 1 : Stride; }

  std::vector<uint64_t> numbers(const NumberMethod &Method) const {
    std::vector<uint64_t> Scaled;
    for (const uint64_t Ordinal : Ordinals)
      Scaled.push_back((Ordinal - baseFor(Method)) / strideFor(Method));
    return Scaled;
  }

  static std::vector<uint64_t> wide(ArrayRef<uint32_t> Values) {
    return {Values.begin(), Values.end()};
  }

  static std::vector<uint64_t> inOrder(ArrayRef<uint64_t> Values, ArrayRef<uint32_t> Order) {
    std::vector<uint64_t> Result;
    for (const uint32_t Index : Order)
      Result.push_back(Values[Index]);
    return Result;
  }

  /// Whether ids differ from the ranks of distinct keys.
  bool isMapped() const { return Reordered || (Job.hasRepeats() && Job.numbersEntries()); }

  bool suitsNetwork(const NumberMethod &Method) const {
    return (Job.Goal != OptimizeFor::Speed || Method.SmallestData) &&
           4 * Ordinals.size() > KeyOfId.size();
  }

  uint64_t universeFor(const NumberMethod &Method) const {
    const auto &Universe = Job.Source.Schema.Universe;
    const uint64_t Last = Universe ? Universe->second : Ordinals.empty() ? 0 : Ordinals.back();
    return Last - baseFor(Method);
  }

  NumberNeeds keyNeeds(const NumberMethod &Method, bool EnumeratesById) const {
    return {.Goal = Job.Goal,
            .Search = Ops.searches(),
            .Rank = Ops.Find || (Ops.Count && Job.hasRepeats()),
            .At = Ops.Get || (Ops.Each && EnumeratesById),
            .Next = Ops.Each && !EnumeratesById,
            .Universe = universeFor(Method),
            .Target = Job.Target,
            .SeeksOnlyMembers = Method.IsOnlyForSearches && !Ops.Neighbours,
            .TakesAnyRanks = Job.Source.Schema.Structure == DataStructure::Set && !Ops.Sorted};
  }

  Numbers unused() const { return progression(0, 0); }
  Numbers identity() const { return twoWay(progression(0, 1), progression(0, 1)); }

  /// Each key once. Ranks, if given, maps ids to keys in place of the best sequence that does.
  Encoding withDistinctKeys(const NumberMethod &Method, const Numbers &Keys, const Numbers *Ranks) {
    const NumberNeeds ByIndex{.Goal = Job.Goal, .At = true, .Target = Job.Target};
    const bool Mapped = isMapped();
    Numbers Order = identity(), Counts = unused();
    if (Mapped) {
      const Numbers Forward = Ranks ? *Ranks : BestRanks.get([&] {
        return Ops.Get || Ops.Each ? bestSequence(wide(KeyOfId), ByIndex) : unused();
      });
      Order = twoWay(Forward, FirstIds.get([&] {
        std::vector<uint64_t> Ids(Ordinals.size());
        for (size_t Id = KeyOfId.size(); Id--;)
          Ids[KeyOfId[Id]] = Id;
        return Ops.Find ? bestSequence(Ids, ByIndex) : unused();
      }));
    }
    IntegerLayout Fields = layoutFor(Method);
    Fields.reordered = Mapped;
    Fields.repeats_in_each = Job.hasRepeats() && Ops.Each && !Mapped;
    if (Job.hasRepeats() && (Ops.Count || Fields.repeats_in_each))
      Counts = Repeats.get([&] {
        std::vector<uint64_t> Extra(Ordinals.size(), ~uint64_t{0});
        for (const uint32_t Key : KeyOfId)
          ++Extra[Key];
        return bestSequence(Extra, ByIndex);
      });
    return asTable(Fields, Keys, Order, Counts);
  }

  /// Every entry, repeats included, so that the order is a permutation.
  Encoding withAllKeys(const NumberMethod &Method, const Numbers &Keys) {
    IntegerLayout Fields = layoutFor(Method);
    Fields.reordered = Reordered;
    Fields.keys_repeat = Job.hasRepeats();
    return asTable(Fields, Keys, !Reordered ? identity() : Network.get([&] {
      std::vector<uint32_t> Next(Ordinals.size() + 1), Ranks;
      for (const uint32_t Key : KeyOfId)
        ++Next[Key + 1];
      std::partial_sum(Next.begin(), Next.end(), Next.begin());
      for (const uint32_t Key : KeyOfId)
        Ranks.push_back(Next[Key]++);
      return network(Ranks);
    }),
                   unused());
  }

  IntegerLayout layoutFor(const NumberMethod &Method) const {
    IntegerLayout Fields{};
    Fields.base = flipSign(baseFor(Method), Job.Source.Schema.KeyType);
    Fields.stride = strideFor(Method);
    Fields.sign = flipSign(0, Job.Source.Schema.KeyType);
    Fields.greatest = Ordinals.empty() ? 0 : (Ordinals.back() - baseFor(Method)) / Fields.stride;
    Fields.size = size32(KeyOfId);
    Fields.key_count = size32(Ordinals);
    Fields.finds_ranks = Ops.Find || Ops.Count;
    return Fields;
  }

  struct Times {
    uint64_t Contains, Find, Count, Get, Next;
  };

  template <class Decoder>
  Encoding finish(StringRef Name, Decoder Decoding, std::vector<Part::Child> Children,
                  const Numbers &Main, const Times &Modelled) const {
    IntegerLayout &Fields = Decoding.layout;
    Part Root = Packer().finish(Name, Fields, Fields.fields(Fields.wideFields()));
    if (Ops.Neighbours)
      Root.Fields.push_back({.Name = "sign", .Value = Fields.sign, .Wide = true});
    Root.Children = std::move(Children);
    Encoding Result;
    Result.Root = std::make_shared<Part>(std::move(Root));
    Result.BufferBytes = Main.BufferBytes;
    Result.ScratchBytes = Main.ScratchBytes;
    constexpr uint64_t CallTime = 2;
    Result.Times = timesFor(Ops, {{&Operations::Contains, CallTime + Modelled.Contains},
                                  {&Operations::Find, CallTime + Modelled.Find},
                                  {&Operations::Count, CallTime + Modelled.Count},
                                  {&Operations::Neighbours, CallTime + Modelled.Find},
                                  {&Operations::Get, CallTime + Modelled.Get},
                                  {&Operations::Each, CallTime + Modelled.Next}});
    Result.MakeReader = [Decoding, KeyType = Job.Source.Schema.KeyType, Buffer = Main.BufferBytes] {
      return std::make_unique<IntegerReader<Decoder>>(Decoding, KeyType, Buffer);
    };
    return Result;
  }

  Encoding asTable(const IntegerLayout &Fields, const Numbers &Keys, const Numbers &Order,
                   const Numbers &Counts) const {
    using Decoder = v1::integer_table<IntegerLayout, AnyDecoder, AnyDecoder, AnyDecoder>;
    const uint64_t GetTime = Keys.AtTime + Order.AtTime;
    Encoding Result =
        finish("integer_table", Decoder{Fields, Keys.Decoder, Order.Decoder, Counts.Decoder},
               {{"keys", Keys.Packed}, {"order", Order.Packed}, {"repeats", Counts.Packed}}, Keys,
               {Keys.SearchTime, Keys.SearchTime + Order.SearchTime,
                Keys.SearchTime + (Fields.keys_repeat ? Keys.SearchTime : Counts.AtTime), GetTime,
                Fields.reordered ? GetTime : Keys.NextTime});
    Result.Code = sortedTableCode(Fields, Ops, *Keys.Packed, *Order.Packed, *Counts.Packed);
    Result.ScratchBytes += Order.ScratchBytes;
    return Result;
  }

  Encoding asList(const NumberMethod &Method, const Numbers &Values) const {
    const uint64_t Scan = (Values.AtTime + 1) * KeyOfId.size();
    const IntegerLayout Fields = layoutFor(Method);
    Encoding Result = finish(
        "integer_list", v1::integer_list<IntegerLayout, AnyDecoder>{Fields, Values.Decoder},
        {{"numbers", Values.Packed}}, Values, {Scan, Scan, Scan, Values.AtTime, Values.NextTime});
    Result.Code = integerListCode(Fields, Ops, *Values.Packed);
    return Result;
  }

  const Request &Job;
  const Operations &Ops;
  /// The distinct values, rising; and for each id, its place among them.
  std::vector<uint64_t> Ordinals;
  std::vector<uint32_t> KeyOfId;
  uint64_t Stride = 0;
  bool Reordered = false;
  LazyNumbers BestKeys, BestRanks, FirstIds, Repeats, Network;
};

} // namespace

std::vector<Attempt> integerAttempts(const Request &Job) {
  const auto Shared = std::make_shared<Arranger>(Job);
  // A set that is enumerated would hold its members twice: in order, and as ranks for the hash.
  const Operations &Ops = Job.ops();
  const bool NeedsQuickSearch =
      Ops.searches() && Job.Goal != OptimizeFor::Size && (Ops.Find || !Ops.Each);
  std::vector<Attempt> Attempts;
  for (const NumberMethod &Method : numberMethods())
    Attempts.push_back({.Method = Method.Name,
                        .Suits = Method.IsOnlyForSearches
                                     ? NeedsQuickSearch
                                     : Job.Goal == OptimizeFor::Size || !Method.SmallestData,
                        .Encode = [Shared, &Method] { return Shared->encode(Method); },
                        .Can = {.IsConstant = Method.IsConstant}});
  return Attempts;
}

} // namespace espalier
