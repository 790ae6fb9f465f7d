#include "methods/integers/Hashed.h"

#include "methods/hash/Placement.h"

#include <numeric>

namespace espalier {
namespace {

std::optional<Placement> placeNumbers(ArrayRef<uint64_t> Keys, HashedLayout &Fields) {
  constexpr uint32_t SeedsInRound = 24, Rounds = 4;
  std::vector<KeyHome> Homes(Keys.size());
  for (uint32_t Try = 0; Try < SeedsInRound * Rounds; ++Try) {
    // Short checks may be too few to spread the keys over the buckets, so whole ones come next.
    const uint32_t Round = Try / SeedsInRound;
    Fields.check_bits = Fields.width;
    if (Round == 0 && !Fields.lists_numbers)
      Fields.check_bits = std::max(Fields.width - llvm::Log2_32(Fields.count), 1U);
    if (Round == 0 && Fields.check_bits < widthFor(Fields.count))
      continue;
    Fields.bucket_count = std::max(Fields.count * 3 / 8, 1U) << (Round ? Round - 1 : 0);
    Fields.factor = oddFactor(2 * uint64_t{Try} + 1);
    Fields.check_factor = oddFactor(2 * uint64_t{Try} + 2);
    llvm::transform(Keys, Homes.begin(), [&](uint64_t Key) {
      const v1::number_hash Code = v1::hash_number(Fields, Key);
      return KeyHome{Code.bucket, Code.home};
    });
    if (std::optional<Placement> Placed = placeBuckets(Homes, Fields.bucket_count))
      return Placed;
  }
  return std::nullopt;
}

void countHashed(Tally &Code, const Calls &Called, const HashedLayout &Fields, bool IsFunction) {
  const uint64_t Probes = IsFunction ? Called.At : Called.Search;
  Code.add("hashed.probe", Probes);
  countArrayReads(Code, Fields.pilot_bits, Probes);
  countArrayReads(Code, Fields.value_bits, Probes);
  if (Fields.lists_numbers)
    countArrayReads(Code, Fields.width, Probes + Called.At + Called.Next);
  else
    countArrayReads(Code, Fields.check_bits, Probes);
}

Expected<Numbers> encodeHashed(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  if (!Needs.SeeksOnlyMembers)
    return failure("it knows nothing of the values that lie between its own");
  HashedLayout Fields{};
  Fields.lists_numbers = Needs.At || Needs.Next;
  std::vector<uint64_t> Ranks(
      Fields.lists_numbers || (Needs.Rank && !Needs.TakesAnyRanks) ? Values.size() : 0);
  std::iota(Ranks.begin(), Ranks.end(), 0);
  Expected<HashedNumbers> Hash =
      hashNumbers(Values, Ranks, greatestOf(Values), Fields, Needs.Goal, Needs.Target);
  if (!Hash)
    return Hash.takeError();
  Hash->Packed.CountCode = [Fields = Hash->Fields](Tally &Code, const Calls &Called) {
    countHashed(Code, Called, Fields, /*IsFunction=*/false);
  };
  Numbers Result = numbersOf(std::move(Hash->Packed), v1::hashed<HashedLayout>{Hash->Fields});
  Result.SearchTime = (Hash->Tenths + 5) / 10;
  Result.AtTime = 1 + missTime(Result.Packed->dataBytes(), Needs.Target);
  return Result;
}

} // namespace

Expected<HashedNumbers> hashNumbers(ArrayRef<uint64_t> Keys, ArrayRef<uint64_t> Values,
                                    uint64_t Greatest, HashedLayout Fields, OptimizeFor Goal,
                                    Processor Target) {
  // An empty set is never searched, and in a function this key has the usual cell.
  static constexpr uint64_t Zero = 0;
  if (Keys.empty())
    Keys = Values = Zero;
  Fields.count = size32(Keys);
  Fields.width = std::max(widthFor(Greatest), 1U);
  const std::optional<Placement> Placed = placeNumbers(Keys, Fields);
  if (!Placed)
    return failure("no seed separates the keys");
  std::vector<uint64_t> Checks, Held;
  for (const uint32_t Key : Placed->KeyOfSlot) {
    if (!Fields.lists_numbers)
      Checks.push_back(v1::hash_number(Fields, Keys[Key]).check);
    if (!Values.empty())
      Held.push_back(Values[Key]);
  }
  const uint32_t Slack = Goal == OptimizeFor::Speed ? 1 : 0;
  Fields.pilot_bits = roundedWidth(widthFor(Placed->Pilots), 3 * Slack);
  Fields.value_bits = roundedWidth(widthFor(greatestOf(Values)), Slack);
  Packer Out;
  Out.addArray("checks", Checks, Fields.check_bits);
  Fields.pilots = Out.addArray("pilots", Placed->Pilots, Fields.pilot_bits);
  Fields.values = Out.addArray("values", Held, Fields.value_bits);
  Fields.numbers = Out.addArray("numbers", Keys, Fields.lists_numbers ? Fields.width : 0);
  Part Packed = Out.finish("hashed", Fields, Fields.fields(Fields.wideFields()));
  Packed.CountCode = [Fields](Tally &Code, const Calls &Called) {
    countHashed(Code, Called, Fields, /*IsFunction=*/true);
  };
  constexpr uint64_t ProbeTenths = 40, ReadTenths = 8;
  const uint64_t Reads = 2 + (Fields.value_bits != 0);
  const uint64_t Tenths =
      ProbeTenths + Reads * (ReadTenths + 10 * missTime(Packed.dataBytes(), Target));
  return HashedNumbers{std::move(Packed), Fields, Tenths};
}

NumberMethod hashedMethod() {
  return {.Name = "hash", .Sorted = encodeHashed, .IsOnlyForSearches = true};
}

} // namespace espalier
