#include "methods/records/RecordStore.h"

#include "methods/AttachDecoder.h"
#include "methods/records/StageDecoders.h"

#include <espalier/records.h>

namespace espalier {
namespace {

struct RecordsLayout : Layout, OffsetFields {
  ESPALIER_FIELDS(sample_log, stride)
};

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
  auto Runs = std::make_shared<Part>();
  Runs->Decoder = Records.Packed.Decoder;
  Runs->Fields = Records.Packed.Fields;
  const PartRef Characters = std::make_shared<Part>(std::move(Coded.Packed));
  Result.Packed.Children = {{"runs", Runs}, {"code", Characters}};
  Result.Measures = std::move(Coded.Measures);
  Result.ScratchBytes = 192;
  // At -Os, a run code makes calls for every byte.
  const uint64_t Length = Job.Distinct.meanLength(),
                 RunTime = Job.Goal == OptimizeFor::Size && Runs->Decoder != "whole" ? 2 : 0;
  Result.GetTime =
      18 + Length +
      (Code.Time * MeanLength + RunTime * Length) * ((1U << Fields.sample_log) + 1) / 2;
  Result.CompareTime = Result.GetTime + Length;
  using Decoder = v1::records<RecordsLayout, AnyRuns, AnyCode>;
  Result.MakeReader = [Fields, Expand = runDecoderOf(*Runs),
                       Source = codeDecoderOf(*Characters)](const TextTableLayout &TableFields) {
    return std::make_unique<DecoderReader<Decoder>>(TableFields,
                                                    Decoder{{}, Fields, Expand, {Source.get()}});
  };
  return Result;
}

} // namespace espalier
