#include "methods/hash/Gate.h"
#include "methods/hash/Keywords.h"
#include "methods/hash/Placement.h"
#include "methods/plain/Plain.h"

#include <espalier/hash.h>

#include <deque>

namespace espalier {
namespace {

struct HashLayout : PlainLayout {
  ESPALIER_WIDE_FIELDS(seed)
  ESPALIER_FIELDS(min_length, max_length, fold, key_count, bucket_count, pilots, pilot_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Probes = Called.probes() + Called.Batch;
    // A batch reads each key twice: to fetch its slot early, and to compare.
    const uint64_t KeyReads = Probes + Called.Batch;
    const bool HasLongKeys = max_length > 16;
    Code.add("hash.probe", Probes);
    Code.add("hash.batch", Called.Batch);
    if (min_length < 4)
      Code.add("hash.short_keys", KeyReads);
    if (HasLongKeys)
      Code.add("hash.long_keys", Probes);
    if (max_length > 32)
      Code.add("hash.loop_over_key", Probes);
    if (min_length != max_length)
      Code.add("hash.any_length", Probes);
    if (fold)
      Code.add("hash.fold", KeyReads);
    if (fold && HasLongKeys)
      Code.add("hash.fold_long_keys", Probes);
    countArrayReads(Code, pilot_bits, Probes);
    countPlain(Code, Called, *this, Probes);
  }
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
  llvm::append_range(Listed, Fields.wideFields());
  Result.Packed = Out.finish("hash", Fields, Listed);
  Result.GetTime = copyTime(Job);
  constexpr uint64_t ProbeTime = 9, BytesPerNanosecond = 4;
  Result.FindTime = ProbeTime + Distinct.meanLength() / BytesPerNanosecond;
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

bool suitsLean(const Request &Job) {
  return suitsHash(Job) && Job.Distinct.Sorted.size() <= MostScatteredKeys;
}

/// Only a large processor is quicker at a word from any address.
bool suitsLeanByWords(const Request &Job) {
  return suitsKeywords(Job) && Job.Target == Processor::X8664 && Job.Distinct.MaxLength >= 4;
}

} // namespace

Method hashMethod() {
  return {
      .Name = "hash",
      .Forms =
          {{.Suits = suitsHash, .Encode = encodeHash},
           {.Name = "banded", .Suits = suitsKeywords, .Encode = encodeBanded, .IsSpecial = true},
           {.Name = "fitted", .Suits = suitsKeywords, .Encode = encodeFitted, .IsSpecial = true},
           {.Name = "lean",
            .Suits = suitsLeanByWords,
            .Encode = encodeLeanByWords,
            .IsSpecial = true},
           {.Name = "lean", .Suits = suitsLean, .Encode = encodeLeanByBytes, .IsSpecial = true}},
      .IsForSearching = true,
      .Can = {.KeepsTextWhole = true, .IsConstant = true}};
}

} // namespace espalier
