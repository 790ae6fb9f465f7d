#include "methods/AttachDecoder.h"
#include "methods/hash/Keywords.h"
#include "methods/hash/Placement.h"
#include "methods/plain/Offsets.h"
#include "methods/plain/Plain.h"

#include <espalier/lean.h>
#include <espalier/offsets.h>
#include <espalier/plain.h>

namespace espalier {
namespace {

struct LeanLayout : Layout {
  ESPALIER_FIELDS(min_length, max_length, fold, reads_words, samples, factor, key_count,
                  bucket_count, has_pilots, ranks, rank_bits)

  /// Its `find` is the only search.
  void countProbe(Tally &Code, const Calls &Called) const {
    if (!Called.searches())
      return;
    const bool ComparesBytes = !reads_words || min_length < 4;
    Code.add("lean.probe");
    Code.add("lean.sample", samples);
    Code.add("lean.hash_loop", !samples);
    Code.add("lean.pilot", has_pilots);
    Code.add("lean.compare_bytes", ComparesBytes);
    Code.add("lean.compare_words", reads_words);
    if (fold) {
      Code.add("key.fold", ComparesBytes);
      Code.add("lean.fold_word", reads_words);
    }
    countArrayReads(Code, rank_bits, 1);
  }
};

class LeanFitter {
public:
  LeanFitter(ArrayRef<StringRef> Keys, LeanLayout &Fields) : Keys(Keys), Fields(Fields) {}

  /// The fewest that tell the keys apart, or none.
  void chooseSamples() {
    for (Fields.samples = 2; Fields.min_length && Fields.samples <= v1::most_samples;
         ++Fields.samples)
      // Two codes may also be equal by chance.
      for (uint32_t Try = 1; Try <= 3; ++Try) {
        std::vector<uint32_t> Sorted = codes(Try);
        llvm::sort(Sorted);
        if (std::adjacent_find(Sorted.begin(), Sorted.end()) == Sorted.end())
          return;
      }
    Fields.samples = 0;
  }

  std::optional<Placement> placeDirectly() {
    const std::optional<uint32_t> SlotBits = separateKeys(
        Fields.key_count, [&](uint32_t Try) { reseed(Try); },
        [&](uint32_t Key) { return codeOf(Key); });
    if (!SlotBits)
      return std::nullopt;
    Fields.bucket_count = 1U << *SlotBits;
    Placement Slots{{}, std::vector<uint32_t>(Fields.bucket_count)};
    for (uint32_t Key = 0; Key < Keys.size(); ++Key)
      Slots.KeyOfSlot[v1::scale(codeOf(Key), Fields.bucket_count)] = Key;
    return Slots;
  }

  std::optional<Placement> placeByPilots() {
    constexpr uint32_t TriesInRound = 3;
    Fields.has_pilots = true;
    for (uint32_t InBucket = 6, Try = 1; InBucket; --InBucket) {
      Fields.bucket_count = (Fields.key_count + InBucket - 1) / InBucket;
      for (const uint32_t End = Try + TriesInRound; Try < End; ++Try)
        if (std::optional<Placement> Placed = scatterBuckets(codes(Try), Fields.bucket_count))
          return Placed;
    }
    return std::nullopt;
  }

private:
  void reseed(uint32_t Try) { Fields.factor = static_cast<uint32_t>(oddFactor(Try)); }
  uint32_t codeOf(uint32_t Key) const {
    return v1::lean_code(Fields, Keys[Key].data(), Keys[Key].size());
  }
  std::vector<uint32_t> codes(uint32_t Try) {
    reseed(Try);
    std::vector<uint32_t> Codes;
    for (uint32_t Key = 0; Key < Keys.size(); ++Key)
      Codes.push_back(codeOf(Key));
    return Codes;
  }

  const ArrayRef<StringRef> Keys;
  LeanLayout &Fields;
};

uint64_t leanTime(const LeanLayout &Fields, const DistinctKeys &Distinct) {
  // The end of a loop over a key is mispredicted, and less often if it takes four bytes a turn.
  constexpr uint64_t ProbeTime = 2, PilotTime = 2, FoldTime = 1, WordLoopTime = 5, ByteLoopTime = 8;
  const uint64_t OverBytes = ByteLoopTime + Distinct.meanLength() / 2;
  return ProbeTime + (Fields.samples ? Fields.samples / 2 : OverBytes) +
         (Fields.has_pilots ? PilotTime : 0) + (Fields.fold ? FoldTime : 0) +
         (Fields.reads_words ? WordLoopTime + Distinct.meanLength() / 16 : OverBytes);
}

template <class Texts, class TextCounter>
void attachLean(Store &Result, const LeanLayout &Fields, Part Packed, const Texts &Decoding,
                TextCounter CountTexts) {
  Result.Packed.Children = {{"texts", std::make_shared<Part>(std::move(Packed))}};
  Result.Packed.CountCode = [Fields, Behind = Decoding.layout, CountTexts](Tally &Code,
                                                                           const Calls &Called) {
    Fields.countProbe(Code, Called);
    CountTexts(Code, Called, Behind, Called.searches());
  };
  attachDecoder(Result, v1::lean<LeanLayout, Texts>{{}, Fields, Decoding});
}

} // namespace

static Expected<Store> encodeLean(const Request &Job, bool ReadsWords) {
  const DistinctKeys &Distinct = Job.Distinct;
  const ArrayRef<StringRef> Keys = Distinct.Sorted;
  if (Keys.empty() || Keys.size() > MostScatteredKeys)
    return failure("it is for 1 to " + Twine(MostScatteredKeys) + " keys");
  LeanLayout Fields{};
  std::tie(Fields.min_length, Fields.max_length, Fields.fold, Fields.key_count) =
      std::tuple(Distinct.MinLength, Distinct.MaxLength, Distinct.Fold, size32(Keys));
  Fields.reads_words = ReadsWords;
  LeanFitter Fitting(Keys, Fields);
  Fitting.chooseSamples();
  std::optional<Placement> Placed;
  if (Job.Goal == OptimizeFor::Speed)
    Placed = Fitting.placeDirectly();
  if (!Placed && !(Placed = Fitting.placeByPilots()))
    return failure("no seed separates the keys");

  // Texts in the order of ids need no array from ids to ranks, nor one back.
  Store Result;
  const bool HasOwnOrder =
      Job.Source.Schema.keepsOrder() && Job.numbersEntries() && !Job.hasRepeats();
  const bool HasRanks = HasOwnOrder || !Fields.has_pilots;
  Result.KeyOfRank = HasOwnOrder ? Job.naturalOrder()
                     : HasRanks  ? Job.byteOrder()
                                 : Placed->KeyOfSlot;
  const std::vector<uint32_t> RankOfKey = Result.ranksOfKeys(Keys.size());
  std::vector<uint32_t> Ranks;
  for (const uint32_t Key : Placed->KeyOfSlot)
    Ranks.push_back(RankOfKey[Key]);
  if (HasRanks)
    Fields.rank_bits = roundedWidth(std::max(widthFor(Ranks), 1U), Keys.size() <= 256 ? 7 : 0);
  Packer Out, Texts;
  Out.addArray("pilots", Placed->Pilots, 16);
  Fields.ranks = Out.addArray("ranks", Ranks, Fields.rank_bits);
  Result.Packed = Out.finish("lean", Fields, Fields.fields(), paddingOfArray(Fields.rank_bits));
  Result.FindTime = leanTime(Fields, Distinct);
  Result.GetTime = copyTime(Job);
  Result.ViewTime = 2;
  Result.SearchesInOrder = false;

  if (Job.ops().View) {
    v1::offsets<OffsetsLayout> Decoding{};
    Part Packed = packOffsets(Job, Result.KeyOfRank, Decoding.layout);
    attachLean(Result, Fields, std::move(Packed), Decoding, countOffsets);
  } else {
    v1::plain<PlainLayout> Decoding{};
    addPoolAndSpans(Texts, Job, Keys, Result.KeyOfRank, Decoding.layout);
    Part Packed = Texts.finish("plain", Decoding.layout, Decoding.layout.fields());
    attachLean(Result, Fields, std::move(Packed), Decoding, countPlain);
  }
  return Result;
}

Expected<Store> encodeLeanByBytes(const Request &Job) {
  return encodeLean(Job, /*ReadsWords=*/false);
}
Expected<Store> encodeLeanByWords(const Request &Job) {
  return encodeLean(Job, /*ReadsWords=*/true);
}

} // namespace espalier
