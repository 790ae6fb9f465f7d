// Hash and displace, with a pilot for each bucket (Pibiri and Trani, 2021).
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

/// Finds a pilot for every bucket, largest first, unless one needs more than a bounded search.
std::optional<Placement> place(ArrayRef<uint64_t> Codes, uint32_t BucketCount) {
  const uint32_t KeyCount = size32(Codes);
  std::vector<uint32_t> Starts(BucketCount + 2), Members(KeyCount);
  for (const uint64_t Code : Codes)
    ++Starts[v1::bucket_of(Code, BucketCount) + 2];
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  for (uint32_t Key = 0; Key < KeyCount; ++Key)
    Members[Starts[v1::bucket_of(Codes[Key], BucketCount) + 1]++] = Key;
  const auto SizeOf = [&](uint32_t Bucket) { return Starts[Bucket + 1] - Starts[Bucket]; };
  std::vector<uint32_t> Buckets(BucketCount);
  std::iota(Buckets.begin(), Buckets.end(), 0);
  llvm::stable_sort(Buckets, [&](uint32_t A, uint32_t B) { return SizeOf(A) > SizeOf(B); });

  Placement Result{0, std::vector<uint32_t>(BucketCount), std::vector<uint32_t>(KeyCount)};
  llvm::BitVector Taken(KeyCount);
  const uint64_t MostPilots = std::min<uint64_t>(uint64_t{KeyCount} * 32 + 4096, ~0U);
  std::vector<uint64_t> Own;
  for (const uint32_t Bucket : Buckets) {
    const ArrayRef<uint32_t> Keys(Members.data() + Starts[Bucket], SizeOf(Bucket));
    Own.clear();
    for (const uint32_t Key : Keys)
      Own.push_back(Codes[Key]);
    uint32_t Pilot = 0;
    for (size_t Placed = 0; Placed < Own.size();) {
      const uint32_t Slot = v1::slot_of(Own[Placed], Pilot, KeyCount);
      if (!Taken[Slot]) {
        Taken.set(Slot);
        ++Placed;
        continue;
      }
      while (Placed)
        Taken.reset(v1::slot_of(Own[--Placed], Pilot, KeyCount));
      if (++Pilot == MostPilots)
        return std::nullopt;
    }
    Result.Pilots[Bucket] = Pilot;
    for (const uint32_t Key : Keys)
      Result.KeyOfSlot[v1::slot_of(Codes[Key], Pilot, KeyCount)] = Key;
  }
  return Result;
}

std::optional<Placement> search(ArrayRef<StringRef> Keys, HashLayout Fields) {
  // A small table can afford to look for a seed that makes its pilots narrower.
  const unsigned Wanted = Keys.size() <= 256 ? 16 : 1;
  constexpr unsigned MostSeeds = 32;
  std::optional<Placement> Best;
  std::vector<uint64_t> Codes(Keys.size());
  for (unsigned Attempt = 0, Found = 0; Attempt < MostSeeds && Found < Wanted; ++Attempt) {
    Fields.seed = v1::folded_product(0x9e3779b97f4a7c15 * (Attempt + 1), 0xd1b54a32d192ed03) | 1;
    llvm::transform(Keys, Codes.begin(), [&](StringRef Key) {
      return v1::hash_key(Fields, Key.bytes_begin(), Key.size(),
                          v1::key_ends(Fields, Key.bytes_begin(), Key.size()));
    });
    // Smaller buckets are easier to place, so they are the fallback.
    const uint32_t KeysInBucket = Attempt < MostSeeds / 2 ? 3 : 1;
    std::optional<Placement> Next = place(Codes, size32(Keys) / KeysInBucket + 1);
    if (!Next)
      continue;
    ++Found;
    Next->Seed = Fields.seed;
    if (!Best || widthFor(Next->Pilots) * Next->Pilots.size() <
                     widthFor(Best->Pilots) * Best->Pilots.size())
      Best = std::move(Next);
  }
  return Best;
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
