#include "methods/records/RecordStore.h"

#include "methods/AttachDecoder.h"
#include "methods/Expanding.h"
#include "methods/records/StageDecoders.h"

#include <espalier/records.h>

namespace espalier {
namespace {

struct RecordsLayout : Layout, OffsetFields {
  /// Keeps alive what the decoder's AnyCode points at.
  std::shared_ptr<const CodeDecoder> Characters;
  ESPALIER_FIELDS(sample_log, stride)
};

/// What the one function of records.h has inlined.
Tally codeOfStages(const RunStage &Runs, const CodeStage &Characters) {
  Tally Code;
  if (Runs.RemovesRuns)
    Code.add("run_code." + Runs.Packed.Decoder);
  if (Runs.TakesLength)
    Code.add("records.length");
  Characters.Packed.countCode(Code, {});
  if (Characters.Inlined == CodeStage::Everywhere)
    Code.add("records.take_short_code", Runs.Takes + Runs.TakesLength);
  if (Characters.Inlined != CodeStage::Nowhere && Runs.TakesInLoop)
    Code.add("records.take_inline");
  return Code;
}

bool isEvenlySpaced(ArrayRef<uint32_t> Offsets) {
  for (size_t Index = 2; Index < Offsets.size(); ++Index)
    if (Offsets[Index] != Index * Offsets[1])
      return false;
  return Offsets.size() > 1;
}

} // namespace

Expected<Store> storeRecords(const RunStage &Records, const CharacterCode &Code,
                             const Request &Job) {
  const uint64_t MeanLength = Records.Coded.Items.size() / std::max(Records.Coded.size(), 1U) + 1;
  RecordsLayout Fields{};
  // A search decodes many records, so it can afford to skip less for each.
  const uint64_t MostBytesToSkip = Job.ops().searches() ? 32 : 128;
  if (Job.Goal == OptimizeFor::Size)
    Fields.sample_log = sampleLogFor(MeanLength, MostBytesToSkip, 6);
  CodeStage Coded = Code.Encode({Records.Coded, Fields.sample_log});
  if (Coded.StreamBits >> 32)
    return failure("its records would take more than 512 MiB");
  Packer Out;
  if (isEvenlySpaced(Coded.Offsets))
    Fields.stride = Coded.Offsets[1];
  else
    static_cast<OffsetFields &>(Fields) = Out.addOffsets(Coded.Offsets);

  Store Result;
  const bool WideOffsets = std::max(Fields.offset_base_bits, Fields.offset_step_bits) > 25;
  Result.Packed = Out.finish("records", Fields, Fields.fields(Fields.OffsetFields::fields()),
                             WideOffsets ? 7 : 3);
  Result.Packed.CountCode = [Fields, Stages = codeOfStages(Records, Coded)](Tally &Linked,
                                                                            const Calls &Called) {
    if (countExpanding(Linked, Called, "records", Fields))
      Linked += Stages;
  };
  auto Runs = std::make_shared<Part>();
  Runs->Decoder = Records.Packed.Decoder;
  Runs->Fields = Records.Packed.Fields;
  const PartRef Characters = std::make_shared<Part>(std::move(Coded.Packed));
  Result.Packed.Children = {{"runs", Runs}, {"code", Characters}};
  Result.Measures = std::move(Coded.Measures);
  Result.ScratchBytes = 192;
  // At -Os, a run code makes calls for every byte.
  const uint64_t RunByteTime = Job.Goal == OptimizeFor::Size && Records.RemovesRuns ? 2 : 0;
  constexpr uint64_t CallTime = 18;
  const uint64_t Length = Job.Distinct.meanLength();
  const uint64_t RecordTime = Code.Time * MeanLength + RunByteTime * Length;
  Result.GetTime = CallTime + Length + RecordTime * twiceEntriesRead(Fields.sample_log) / 2;
  Result.CompareTime = Result.GetTime + Length;

  Fields.Characters = codeDecoderOf(*Characters);
  attachDecoder(Result, v1::records<RecordsLayout, AnyRuns, AnyCode>{
                            {}, Fields, runDecoderOf(*Runs), {Fields.Characters.get()}});
  return Result;
}

} // namespace espalier
