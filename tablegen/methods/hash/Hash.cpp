#include "methods/hash/Gate.h"
#include "methods/hash/Keywords.h"
#include "methods/hash/Placement.h"
#include "methods/plain/Plain.h"

#include <espalier/hash.h>

#include <deque>

namespace espalier {
namespace {

struct HashLayout : PlainLayout {
  uint64_t seed;
  ESPALIER_FIELDS(min_length, max_length, fold, key_count, bucket_count, pilots, pilot_bits)
};

Expected<Store> encodeHash(const Request &Job) {
  const DistinctKeys &Distinct = Job.Distinct;
  HashLayout Fields{};
  Fields.min_length = Distinct.MinLength;
  Fields.max_length = Distinct.MaxLength;
  Fields.fold = Distinct.Fold;
  Fields.key_count = size32(Distinct.Sorted);
  HashShape Shape = HashShape::of(Distinct.Sorted, Distinct.Fold);
  std::optional<Placement> Placed = placeKeys(Distinct.Sorted, Shape);
  if (!Placed)
    return failure("no seed separates the keys");

  Store Result;
  Result.KeyOfRank = std::move(Placed->KeyOfSlot);
  Packer Out;
  std::vector<StringRef> Pooled = Distinct.Sorted;
  std::deque<std::string> StandIns;
  for (StringRef &Key : Pooled)
    if (Key.size() < 4) {
      std::string &Word = StandIns.emplace_back(4, '\0');
      v1::store(Word.data(), v1::key_ends(Fields, Key.data(), Key.size()).words[0]);
      Key = Word += Job.ops().View && Key.size() < 3 ? Key : "";
    }
  const uint32_t PoolBytes = addPoolAndSpans(Out, Job, Pooled, Result.KeyOfRank, Fields);
  Fields.seed = Shape.seed;
  Fields.bucket_count = size32(Placed->Pilots);
  Fields.pilot_bits =
      roundedWidth(widthFor(Placed->Pilots), Job.Goal == OptimizeFor::Speed ? 7 : 0);
  Fields.pilots = Out.addArray("pilots", Placed->Pilots, Fields.pilot_bits);
  Out.keepReadable(uint64_t{PoolBytes} + Distinct.MaxLength);

  std::vector<Field> Listed = Fields.fields(Fields.PlainLayout::fields());
  Listed.push_back({"seed", Fields.seed, true});
  Result.Packed = Out.finish("hash", Fields, std::move(Listed));
  Result.GetTime = copyTime(Job);
  Result.FindTime = 9 + Distinct.meanLength() / 4;
  Result.SearchesInOrder = false;
  v1::hash<HashLayout> Decoding{};
  Decoding.layout = Fields;
  attachWithGate(Result, Decoding, Job);
  return Result;
}

bool suitsHash(const Request &Job) {
  // For size it only has a chance where its decoder may be the shorter one.
  return Job.ops().searches() && (Job.Goal != OptimizeFor::Size || Job.Distinct.Bytes < 4096);
}

bool suitsKeywords(const Request &Job) {
  return Job.ops().searches() && Job.Goal != OptimizeFor::Size &&
         Job.Distinct.Sorted.size() <= MostScatteredKeys;
}

} // namespace

Method hashMethod() {
  return {"hash",
          {{"", suitsHash, encodeHash},
           {"banded", suitsKeywords, encodeBanded, true},
           {"fitted", suitsKeywords, encodeFitted, true}},
          true,
          false,
          {.KeepsText = true, .IsConstant = true}};
}

} // namespace espalier
