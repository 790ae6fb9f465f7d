// Hash and displace, with a pilot for each bucket (after Pagh, 1999).
#include "methods/AttachDecoder.h"
#include "methods/plain/Plain.h"

#include <espalier/hash.h>

#include "llvm/ADT/BitVector.h"

#include <deque>
#include <numeric>

namespace espalier {
namespace {

struct HashLayout : PlainLayout {
  uint64_t seed;
  ESPALIER_FIELDS(min_length, max_length, fold, key_count, bucket_count, pilots, pilot_bits)
};

struct Placement {
  uint64_t Seed = 0;
  std::vector<uint32_t> Pilots, KeyOfSlot;
};

/// Finds a pilot for every bucket, largest first, unless one has none.
std::optional<Placement> place(ArrayRef<uint64_t> Codes, uint32_t BucketCount) {
  const uint32_t KeyCount = size32(Codes);
  std::vector<uint32_t> Starts(BucketCount + 2), Members(KeyCount);
  for (const uint64_t Code : Codes)
    ++Starts[v1::bucket_of(Code, BucketCount) + 2];
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  for (uint32_t Key = 0; Key < KeyCount; ++Key)
    Members[Starts[v1::bucket_of(Codes[Key], BucketCount) + 1]++] = Key;
  const auto SizeOf = [&](uint32_t Bucket) { return Starts[Bucket + 1] - Starts[Bucket]; };
  // Keys of one bucket move together, so they have to start apart.
  std::vector<uint32_t> Homes;
  Homes.reserve(KeyCount);
  for (const uint32_t Key : Members)
    Homes.push_back(v1::slot_of(Codes[Key], 0, KeyCount));
  for (uint32_t Bucket = 0; Bucket < BucketCount; ++Bucket)
    for (uint32_t At = Starts[Bucket]; At < Starts[Bucket + 1]; ++At)
      if (std::count(&Homes[Starts[Bucket]], &Homes[At], Homes[At]))
        return std::nullopt;
  std::vector<uint32_t> Buckets(BucketCount);
  std::iota(Buckets.begin(), Buckets.end(), 0);
  llvm::stable_sort(Buckets, [&](uint32_t A, uint32_t B) { return SizeOf(A) > SizeOf(B); });

  Placement Result{0, std::vector<uint32_t>(BucketCount), std::vector<uint32_t>(KeyCount)};
  llvm::BitVector Taken(KeyCount);
  uint32_t FirstFree = 0;
  for (const uint32_t Bucket : Buckets) {
    const ArrayRef<uint32_t> Own(Homes.data() + Starts[Bucket], SizeOf(Bucket));
    uint32_t &Pilot = Result.Pilots[Bucket];
    const auto SlotOf = [&](uint32_t Home) {
      return Home + Pilot - (Home + Pilot < KeyCount ? 0 : KeyCount);
    };
    if (Own.size() == 1) {
      while (Taken[FirstFree])
        ++FirstFree;
      Pilot = (FirstFree + KeyCount - Own[0]) % KeyCount;
    }
    while (llvm::any_of(Own, [&](uint32_t Home) { return Taken[SlotOf(Home)]; }))
      if (++Pilot == KeyCount)
        return std::nullopt;
    for (uint32_t At = Starts[Bucket]; At < Starts[Bucket + 1]; ++At) {
      Taken.set(SlotOf(Homes[At]));
      Result.KeyOfSlot[SlotOf(Homes[At])] = Members[At];
    }
  }
  return Result;
}

std::optional<Placement> search(ArrayRef<StringRef> Keys, HashLayout Fields) {
  // A seed works about one time in four. More buckets are easier still, so they are the fallback.
  constexpr unsigned SeedsInRound = 32, Rounds = 3;
  constexpr uint32_t MostSmallKeys = 8192;
  const uint32_t KeyCount = size32(Keys);
  // For a power of two, choosing the bucket is a shift.
  const uint32_t BucketCount =
      KeyCount <= MostSmallKeys ? std::bit_ceil(KeyCount * 3 / 8) : KeyCount * 3 / 8;
  std::vector<uint64_t> Codes(Keys.size());
  for (unsigned Attempt = 0; Attempt < SeedsInRound * Rounds; ++Attempt) {
    Fields.seed = v1::folded_product(0x9e3779b97f4a7c15 * (Attempt + 1), 0xd1b54a32d192ed03) | 1;
    llvm::transform(Keys, Codes.begin(), [&](StringRef Key) {
      const v1::key_ends Ends(Fields, Key.bytes_begin(), Key.size());
      return v1::hash_key(Fields, Key.bytes_begin(), Key.size(), Ends);
    });
    if (std::optional<Placement> Placed = place(Codes, BucketCount << Attempt / SeedsInRound)) {
      Placed->Seed = Fields.seed;
      return Placed;
    }
  }
  return std::nullopt;
}

Expected<Store> encodeHash(const Request &Job) {
  const Keys &Distinct = Job.Distinct;
  HashLayout Fields{};
  Fields.min_length = Distinct.MinLength;
  Fields.max_length = Distinct.MaxLength;
  Fields.fold = Distinct.Fold;
  Fields.key_count = size32(Distinct.Sorted);
  std::optional<Placement> Placed = search(Distinct.Sorted, Fields);
  if (!Placed)
    return failure("no seed separates the keys");

  Store Result;
  Result.KeyOfRank = std::move(Placed->KeyOfSlot);
  Packer Out;
  std::vector<StringRef> Pooled = Distinct.Sorted;
  std::deque<std::array<uint8_t, 4>> StandIns;
  for (StringRef &Key : Pooled)
    if (Key.size() < 4) {
      uint8_t *Word = StandIns.emplace_back().data();
      v1::store(Word, v1::key_ends(Fields, Key.bytes_begin(), Key.size()).words[0]);
      Key = {v1::as_chars(Word), 4};
    }
  const uint32_t PoolBytes = addPoolAndSpans(Out, Job, Pooled, Result.KeyOfRank, Fields);
  Fields.seed = Placed->Seed;
  Fields.bucket_count = size32(Placed->Pilots);
  Fields.pilot_bits = roundedWidth(widthFor(Placed->Pilots), Job.Aim == Goal::Speed ? 7 : 0);
  Fields.pilots = Out.addArray("pilots", Placed->Pilots, Fields.pilot_bits);
  Out.keepReadable(uint64_t{PoolBytes} + Distinct.MaxLength);

  std::vector<Field> Listed = Fields.fields(Fields.PlainLayout::fields());
  Listed.push_back({"seed", Fields.seed, true});
  Result.Packed = Out.finish("hash", Fields, std::move(Listed));
  Result.GetTime = 8 + Distinct.meanLength() / 8;
  Result.FindTime = 5 + Distinct.meanLength() / 4 + widthFor(Distinct.Sorted.size() >> 10);
  attachDecoder<v1::hash>(Result, Fields);
  return Result;
}

bool suitsHash(const Request &Job) {
  // For size it only has a chance where its decoder may be the shorter one.
  return Job.ops().searches() && (Job.Aim != Goal::Size || Job.Distinct.Bytes < 4096);
}

} // namespace

Method hashMethod() { return {"hash", {{"", suitsHash, encodeHash}}}; }

} // namespace espalier
