#include "methods/hash/Fitted.h"

#include "methods/hash/Gate.h"
#include "methods/plain/Plain.h"

#include <espalier/plain.h>

namespace espalier {
namespace {

/// The generator's own keys have no padding.
struct PaddingDecoder : v1::fitted<FittedLayout, v1::plain<PlainLayout>> {
  bool contains(const char *Key, size_t Length) const { return find(Key, Length) != v1::npos; }
  size_t find(const char *Key, size_t Length) const {
    if (layout.reading != v1::padded)
      return fitted::find(Key, Length);
    return fitted::find((std::string(Key, Length) + std::string(layout.reach, '\xa5')).data(),
                        Length);
  }
};

} // namespace

Expected<Store> encodeFitted(const Request &Job) {
  const Operations &Ops = Job.ops();
  const ArrayRef<StringRef> Keys = Job.Distinct.Sorted;
  // A search for a suffix asks about the ends of a key, and the promise is about its start.
  Expected<FittedHash> Hash =
      fitHash(Keys, Job.Distinct.Fold, Ops.Suffix ? 0 : Job.Source.Schema.KeyPadding);
  if (!Hash)
    return Hash.takeError();
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  if (Result.KeyOfRank.size() > 256)
    Result.KeyOfRank = Job.byteOrder();
  std::vector<uint32_t> RankOfKey(Keys.size()), Ranks;
  for (uint32_t Rank = size32(Result.KeyOfRank); Rank--;)
    RankOfKey[Result.KeyOfRank[Rank]] = Rank;
  for (const uint32_t Key : Hash->KeyOfSlot)
    Ranks.push_back(RankOfKey[Key]);

  PaddingDecoder Decoding{};
  FittedLayout &Fields = Decoding.layout = Hash->Fields;
  const bool IsLong = Fields.max_length > Fields.reach;
  Fields.is_direct = Hash->KeyOfSlot.size() <= 32 || 2 * Hash->KeyOfSlot.size() <= 3 * Keys.size();
  Fields.has_ranks = !Fields.is_direct || Job.needsRanks() || IsLong;
  BitWriter Firsts, Seconds, Lengths;
  for (const uint32_t Key : Fields.is_direct ? Hash->KeyOfSlot : Result.KeyOfRank) {
    Firsts.write(Hash->Words[Key].first, 64);
    Seconds.write(Hash->Words[Key].second, Fields.reach > 8 ? 64 : 0);
    Lengths.write(Keys[Key].size(), 8);
  }
  Packer Out, Texts;
  Out.add("words", Firsts);
  Fields.seconds = Out.add("second words", Seconds);
  Fields.lengths = Out.add("lengths", Lengths);
  Fields.ranks = Out.addArray("ranks", Ranks, Fields.has_ranks ? 8 : 0);
  Fields.masks = Out.add("masks", masksFor(Fields));
  Result.Packed = Out.finish("fitted", Fields,
                             Fields.fields({{"first_factor", Fields.first_factor, true},
                                            {"second_factor", Fields.second_factor, true},
                                            {"length_factor", Fields.length_factor, true}}),
                             1);

  PlainLayout &Pool = Decoding.texts.layout;
  if (Ops.restores() || Ops.Neighbours || IsLong)
    addPoolAndSpans(Texts, Job, Keys, Result.KeyOfRank, Pool);
  Result.Packed.Children = {
      {"texts", std::make_shared<Part>(Texts.finish("plain", Pool, Pool.fields()))}};
  Result.GetTime = copyTime(Job);
  Result.FindTime =
      (Fields.reading == v1::padded ? 3U
       : Fields.reach > 8           ? 6U
                                    : 4U) +
      (Fields.fold ? 2 : 0) +
      (IsLong ? 2 + 2 * (std::max(Job.Distinct.meanLength(), Fields.reach) - Fields.reach) : 0);
  Result.SearchesInOrder = false;
  if (Fields.reach > 8 && Fields.reading != v1::padded)
    attachWithGate(Result, Decoding, Job);
  else
    attachDecoder(Result, Decoding);
  return Result;
}

} // namespace espalier
