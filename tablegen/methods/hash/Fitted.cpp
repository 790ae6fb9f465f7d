#include "methods/hash/Fitting.h"
#include "methods/hash/Keywords.h"
#include "methods/hash/Padding.h"
#include "methods/plain/Plain.h"
#include "methods/plain/Pool.h"

#include <espalier/plain.h>

namespace espalier {

static void addLongKeys(Packer &Out, ArrayRef<StringRef> Keys, ArrayRef<uint32_t> KeyOfEntry,
                        FittedLayout &Fields) {
  std::vector<StringRef> Long;
  for (const uint32_t Key : KeyOfEntry)
    Long.push_back(Keys[Key].size() > 8 ? Keys[Key] : "");
  Pool Shared = buildPool(Long);
  for (auto [Key, Offset] : llvm::zip(Long, Shared.Offsets))
    Offset = Key.empty() ? 0 : Offset;
  Fields.long_keys = Out.add("long keys", Shared.Text);
  Fields.long_offset_bits = roundedWidth(widthFor(Shared.Offsets), 7);
  Fields.long_offsets = Out.addArray("their offsets", Shared.Offsets, Fields.long_offset_bits);
}

static void countFitted(Tally &Code, const Calls &Called, const FittedLayout &Fields,
                        const PlainLayout &Texts) {
  const uint64_t Probes = Called.probes();
  const bool ComparesLongKeys = Probes && Fields.max_length > 8;
  const bool Loops = Probes && Fields.max_length > 16;
  Code.add("fitted.probe", Probes);
  if (!Fields.is_padded)
    Code.add("fitted.pair", Probes * Fields.reach / 2);
  if (!Fields.is_padded && Fields.min_length == 1)
    Code.add("fitted.single_bytes", Probes);
  if (Fields.length_factor)
    Code.add("fitted.length_factor", Probes);
  if (Fields.placement == v1::by_pilot)
    Code.add("fitted.pilot", Probes);
  Code.add("fitted.long_keys", ComparesLongKeys);
  Code.add("fitted.loop_over_key", Loops);
  if (Fields.fold) {
    Code.add("fitted.fold", Probes);
    Code.add("fitted.fold_long_keys", ComparesLongKeys);
    Code.add("fitted.fold_in_loop", Loops);
  }
  countPlain(Code, Called, Texts, ComparesLongKeys && Fields.has_texts);
}

Expected<Store> encodeFitted(const Request &Job) {
  const ArrayRef<StringRef> Keys = Job.Distinct.Sorted;
  Expected<FittedHash> Hash = fitHash(Keys, Job.Distinct.Fold, paddingOf(Job));
  if (!Hash)
    return Hash.takeError();
  PaddingDecoder<v1::fitted<FittedLayout, v1::plain<PlainLayout>>> Decoding{};
  FittedLayout &Fields = Decoding.layout = Hash->Fields;
  const bool HasPilots = Fields.placement == v1::by_pilot;
  const std::vector<uint32_t> &KeyOfSlot = Hash->Slots.KeyOfSlot;

  Store Result;
  Result.KeyOfRank = HasPilots ? KeyOfSlot : Job.naturalOrder();
  if (!HasPilots && Result.KeyOfRank.size() > 256)
    Result.KeyOfRank = Job.byteOrder();
  Fields.has_texts = Job.ops().returnsKeys() || Job.ops().Neighbours;
  Fields.has_ranks = !HasPilots && (Fields.placement == v1::by_rank || Job.needsRanks() ||
                                    (Fields.has_texts && Fields.max_length > 8));
  const std::vector<uint32_t> RankOfKey = Result.ranksOfKeys(Keys.size());
  std::vector<uint32_t> Ranks;
  for (const uint32_t Key : KeyOfSlot)
    Ranks.push_back(RankOfKey[Key]);

  const ArrayRef<uint32_t> KeyOfEntry =
      Fields.placement == v1::directly ? KeyOfSlot : Result.KeyOfRank;
  BitWriter Words, Lengths;
  for (const uint32_t Key : KeyOfEntry) {
    Words.write(Hash->Words[Key], 64);
    Lengths.write(Keys[Key].size(), 8);
  }
  Packer Out, Texts;
  Out.add("words", Words);
  Fields.lengths = Out.add("lengths", Lengths);
  Fields.ranks = Out.addArray("ranks", Ranks, Fields.has_ranks ? 8 : 0);
  Fields.pilots = Out.addArray("pilots", Hash->Slots.Pilots, 16);
  if (!Fields.has_texts)
    addLongKeys(Out, Keys, KeyOfEntry, Fields);
  Result.Packed = Out.finish("fitted", Fields, Fields.fields(Fields.wideFields()), 1);

  PlainLayout &Spans = Decoding.texts.layout;
  if (Fields.has_texts)
    addPoolAndSpans(Texts, Job, Keys, Result.KeyOfRank, Spans);
  Result.Packed.Children = {
      {"texts", std::make_shared<Part>(Texts.finish("plain", Spans, Spans.fields()))}};
  Result.Packed.CountCode = [Fields, Spans](Tally &Code, const Calls &Called) {
    countFitted(Code, Called, Fields, Spans);
  };
  constexpr uint64_t ProbeTime = 3, PaddedProbeTime = 2, PilotTime = 1, FoldTime = 1;
  Result.GetTime = copyTime(Job);
  Result.FindTime = (Fields.is_padded ? PaddedProbeTime : ProbeTime) + (HasPilots ? PilotTime : 0) +
                    (Fields.fold ? FoldTime : 0) + detourTime(Keys, Fields.is_padded ? 1 : 2, 8);
  Result.SearchesInOrder = false;
  attachDecoder(Result, Decoding);
  return Result;
}

} // namespace espalier
