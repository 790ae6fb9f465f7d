#include "methods/hash/Placement.h"

#include "support/Cost.h"

#include <espalier/keywords.h>

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/Sequence.h"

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
  for (const KeyHome &Home : Keys)
    ++Starts[Home.Bucket + 2];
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
    Shape.seed = oddFactor(Attempt + 1);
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

std::optional<Placement> scatterBuckets(ArrayRef<uint32_t> Codes, uint32_t BucketCount) {
  const uint32_t KeyCount = size32(Codes), Free = KeyCount;
  std::vector<llvm::SmallVector<uint32_t>> Buckets(BucketCount);
  for (uint32_t Key = 0; Key < KeyCount; ++Key)
    Buckets[v1::scale(Codes[Key], BucketCount)].push_back(Key);
  Placement Result{std::vector<uint32_t>(Buckets.size()), std::vector<uint32_t>(KeyCount, Free)};
  llvm::stable_sort(Buckets, [](const auto &A, const auto &B) { return A.size() > B.size(); });
  for (const ArrayRef<uint32_t> Members : Buckets) {
    if (Members.empty())
      break;
    uint32_t &Pilot = Result.Pilots[v1::scale(Codes[Members[0]], BucketCount)];
    const auto Owner = [&](size_t Member) -> uint32_t & {
      return Result.KeyOfSlot[v1::scattered(Codes[Members[Member]], Pilot, KeyCount)];
    };
    for (;; ++Pilot) {
      if (Pilot > UINT16_MAX)
        return std::nullopt;
      size_t Placed = 0;
      for (; Placed < Members.size() && Owner(Placed) == Free; ++Placed)
        Owner(Placed) = Members[Placed];
      if (Placed == Members.size())
        break;
      while (Placed)
        Owner(--Placed) = Free;
    }
  }
  return Result;
}

std::optional<Placement> scatterKeys(uint32_t KeyCount, function_ref<void(uint32_t)> Reseed,
                                     function_ref<uint32_t(uint32_t)> CodeOf) {
  constexpr uint32_t TriesInRound = 8, Rounds = 2;
  // Up to four keys to a bucket; more buckets are the fallback.
  const uint32_t BucketBits = std::max(widthFor((KeyCount - 1) / 4), 1U);
  std::vector<uint32_t> Codes(KeyCount);
  for (uint32_t Try = 0; Try < TriesInRound * Rounds; ++Try) {
    Reseed(Try + 1);
    llvm::transform(llvm::seq(0U, KeyCount), Codes.begin(), CodeOf);
    if (std::optional<Placement> Placed =
            scatterBuckets(Codes, 1U << (BucketBits + Try / TriesInRound)))
      return Placed;
  }
  return std::nullopt;
}

std::optional<uint32_t> separateKeys(uint32_t KeyCount, function_ref<void(uint32_t)> Reseed,
                                     function_ref<uint32_t(uint32_t)> CodeOf) {
  constexpr uint32_t MostSlotBits = 8, MostTries = 1 << 18;
  // A try succeeds with the chance exp(-keys^2 / 2 slots), or less.
  for (uint32_t Bits = std::max({widthFor(KeyCount - 1), widthFor(KeyCount * KeyCount / 24), 1U});
       Bits <= MostSlotBits; ++Bits) {
    std::vector<uint32_t> TakenIn(size_t{1} << Bits);
    for (uint32_t Try = 1; Try <= MostTries; ++Try) {
      Reseed(Try);
      uint32_t Placed = 0;
      while (Placed < KeyCount && std::exchange(TakenIn[CodeOf(Placed) >> (32 - Bits)], Try) != Try)
        ++Placed;
      if (Placed == KeyCount)
        return Bits;
    }
  }
  return std::nullopt;
}

uint64_t oddFactor(uint64_t Index) {
  return v1::folded_product(0x9e3779b97f4a7c15 * Index, 0xd1b54a32d192ed03) | 1;
}

} // namespace espalier
