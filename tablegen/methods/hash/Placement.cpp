#include "methods/hash/Placement.h"

#include <espalier/hashing.h>

#include "llvm/ADT/BitVector.h"

#include <bit>
#include <numeric>

namespace espalier {

HashShape HashShape::of(ArrayRef<StringRef> Keys, uint32_t Fold) {
  HashShape Shape{0, Keys.empty() ? 0 : size32(Keys[0]), 0, Fold, size32(Keys)};
  for (const StringRef Key : Keys) {
    Shape.min_length = std::min(Shape.min_length, size32(Key));
    Shape.max_length = std::max(Shape.max_length, size32(Key));
  }
  return Shape;
}

std::optional<Placement> placeBuckets(ArrayRef<KeyHome> Keys, uint32_t BucketCount) {
  const uint32_t KeyCount = size32(Keys);
  std::vector<uint32_t> Starts(BucketCount + 2), Members(KeyCount);
  for (const KeyHome &Next : Keys)
    ++Starts[Next.Bucket + 2];
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  for (uint32_t Key = 0; Key < KeyCount; ++Key)
    Members[Starts[Keys[Key].Bucket + 1]++] = Key;
  const auto SizeOf = [&](uint32_t Bucket) { return Starts[Bucket + 1] - Starts[Bucket]; };
  // Keys of one bucket move together, so they have to start apart.
  std::vector<uint32_t> Homes;
  Homes.reserve(KeyCount);
  for (const uint32_t Key : Members)
    Homes.push_back(Keys[Key].Slot);
  for (uint32_t Bucket = 0; Bucket < BucketCount; ++Bucket)
    for (uint32_t At = Starts[Bucket]; At < Starts[Bucket + 1]; ++At)
      if (std::count(&Homes[Starts[Bucket]], &Homes[At], Homes[At]))
        return std::nullopt;
  std::vector<uint32_t> Buckets(BucketCount);
  std::iota(Buckets.begin(), Buckets.end(), 0);
  llvm::stable_sort(Buckets, [&](uint32_t A, uint32_t B) { return SizeOf(A) > SizeOf(B); });

  Placement Result{std::vector<uint32_t>(BucketCount), std::vector<uint32_t>(KeyCount)};
  llvm::BitVector Taken(KeyCount);
  uint32_t FirstFree = 0;
  for (const uint32_t Bucket : Buckets) {
    const ArrayRef<uint32_t> BucketHomes(Homes.data() + Starts[Bucket], SizeOf(Bucket));
    uint32_t &Pilot = Result.Pilots[Bucket];
    const auto SlotOf = [&](uint32_t Home) {
      return Home + Pilot - (Home + Pilot < KeyCount ? 0 : KeyCount);
    };
    if (BucketHomes.size() == 1) {
      while (Taken[FirstFree])
        ++FirstFree;
      Pilot = (FirstFree + KeyCount - BucketHomes[0]) % KeyCount;
    }
    while (llvm::any_of(BucketHomes, [&](uint32_t Home) { return Taken[SlotOf(Home)]; }))
      if (++Pilot == KeyCount)
        return std::nullopt;
    for (uint32_t At = Starts[Bucket]; At < Starts[Bucket + 1]; ++At) {
      Taken.set(SlotOf(Homes[At]));
      Result.KeyOfSlot[SlotOf(Homes[At])] = Members[At];
    }
  }
  return Result;
}

std::optional<Placement> placeKeys(ArrayRef<StringRef> Keys, HashShape &Shape) {
  // A seed works about one time in four. More buckets are easier still, so they are the fallback.
  constexpr unsigned SeedsInRound = 32, Rounds = 3;
  constexpr uint32_t MostSmallKeys = 8192;
  const uint32_t KeyCount = size32(Keys);
  // For a power of two, choosing the bucket is a shift.
  const uint32_t BucketCount =
      KeyCount <= MostSmallKeys ? std::bit_ceil(KeyCount * 3 / 8) : KeyCount * 3 / 8;
  std::vector<KeyHome> Homes(Keys.size());
  for (unsigned Attempt = 0; Attempt < SeedsInRound * Rounds; ++Attempt) {
    Shape.seed = v1::folded_product(0x9e3779b97f4a7c15 * (Attempt + 1), 0xd1b54a32d192ed03) | 1;
    const uint32_t Buckets = BucketCount << Attempt / SeedsInRound;
    llvm::transform(Keys, Homes.begin(), [&](StringRef Key) {
      const v1::key_ends Ends(Shape, Key.bytes_begin(), Key.size());
      const uint64_t Code = v1::hash_key(Shape, Key.bytes_begin(), Key.size(), Ends);
      return KeyHome{v1::bucket_of(Code, Buckets), v1::slot_of(Code, 0, KeyCount)};
    });
    if (std::optional<Placement> Placed = placeBuckets(Homes, Buckets))
      return Placed;
  }
  return std::nullopt;
}

} // namespace espalier
