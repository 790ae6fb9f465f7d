#include "methods/hash/Gate.h"
#include "methods/hash/Keywords.h"
#include "methods/hash/Padding.h"
#include "methods/hash/Placement.h"
#include "methods/plain/Plain.h"

#include <espalier/banded.h>

namespace espalier {
namespace {

struct BandedLayout : PlainLayout {
  ESPALIER_WIDE_FIELDS(seed)
  ESPALIER_FIELDS(min_length, max_length, fold, is_padded, key_count, index_bits, pilots, masks)

  void countCode(Tally &Code, const Calls &Called) const {
    const uint64_t Probes = Called.probes();
    const uint64_t ShortProbes = !is_padded && min_length < 4 ? Probes : 0;
    const bool ComparesLongKeys = Probes && max_length > v1::band_end;
    Code.add(is_padded ? "banded.padded" : "banded.probe", Probes);
    Code.add("banded.short_keys", ShortProbes);
    Code.add("banded.long_keys", ComparesLongKeys);
    if (fold) {
      Code.add("banded.fold", Probes);
      Code.add("banded.fold_short_keys", ShortProbes);
      Code.add("banded.fold_long_keys", ComparesLongKeys);
    }
    countPlain(Code, Called, *this, Probes + ShortProbes + ComparesLongKeys);
  }
};

} // namespace

Expected<Store> encodeBanded(const Request &Job) {
  const DistinctKeys &Distinct = Job.Distinct;
  const ArrayRef<StringRef> Keys = Distinct.Sorted;
  if (Keys.size() > MostScatteredKeys || Keys.empty() || Distinct.MinLength == 0)
    return failure("it is for up to " + Twine(MostScatteredKeys) + " keys that are not empty");
  PaddingDecoder<v1::banded<BandedLayout>> Decoding{};
  BandedLayout &Fields = Decoding.layout;
  std::tie(Fields.min_length, Fields.max_length, Fields.fold, Fields.key_count) =
      std::tuple(Distinct.MinLength, Distinct.MaxLength, Distinct.Fold, size32(Keys));
  Fields.is_padded = paddingOf(Job) >= v1::band_end;
  const std::string Masks = std::string(v1::band_end, '\xff') + std::string(v1::band_end, '\0');
  Fields.Data = StringRef(Masks).bytes_begin();
  std::optional<Placement> Placed = scatterKeys(
      Fields.key_count, [&](uint32_t Try) { Fields.seed = oddFactor(Try); },
      [&](uint32_t Key) {
        return Decoding.code_of(decltype(Decoding)::padded(Keys[Key]).data(), Keys[Key].size());
      });
  if (!Placed)
    return failure("no seed separates the keys");

  Store Result;
  Result.KeyOfRank = std::move(Placed->KeyOfSlot);
  Packer Out;
  const uint32_t PoolBytes = addPoolAndSpans(Out, Job, Keys, Result.KeyOfRank, Fields);
  Fields.index_bits = widthFor(Placed->Pilots.size() - 1);
  Fields.pilots = Out.addArray("pilots", Placed->Pilots, 16);
  Fields.masks = Out.add("masks", Fields.is_padded ? StringRef(Masks) : "");
  Out.keepReadable(uint64_t{PoolBytes} + std::max<size_t>(Distinct.MaxLength, v1::band_end));

  std::vector<Field> Listed = Fields.fields(Fields.PlainLayout::fields());
  llvm::append_range(Listed, Fields.wideFields());
  Result.Packed = Out.finish("banded", Fields, Listed);
  Result.GetTime = copyTime(Job);
  constexpr uint64_t ProbeTime = 5, PaddedProbeTime = 4, FoldTime = 2;
  Result.FindTime = (Fields.is_padded ? PaddedProbeTime : ProbeTime) +
                    (Fields.fold ? FoldTime : 0) +
                    detourTime(Keys, v1::band_start(Fields), v1::band_end);
  Result.SearchesInOrder = false;
  if (Fields.is_padded)
    attachDecoder(Result, Decoding);
  else
    attachWithGate(Result, Decoding, Job);
  return Result;
}

} // namespace espalier
