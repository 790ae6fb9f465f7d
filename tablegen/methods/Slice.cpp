#include "methods/Slice.h"

#include "cost/DecoderSize.h"
#include "methods/AttachDecoder.h"

#include <espalier/slice.h>

namespace espalier {
namespace {

struct SliceLayout : Layout {
  std::shared_ptr<Reader> Whole;
  ESPALIER_FIELDS(first)
};

/// Stands for the shared list in the runtime's template.
struct AnyList {
  const Reader *Whole;

  void write(size_t Id, v1::sink_ref Sink) const {
    Whole->write(Id, [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); });
  }
  size_t copy(size_t Id, char *Out, size_t Capacity) const {
    const std::string Text = Whole->entry(Id);
    std::copy_n(Text.data(), std::min(Text.size(), Capacity), Out);
    return Text.size();
  }
};

} // namespace

Encoding sliceOf(const Encoding &Whole, StringRef Name, uint32_t First, uint64_t Share,
                 uint64_t Total, const Request &Job) {

  SliceLayout Fields{{}, Whole.reader(), First};
  Store Result;
  Result.KeyOfRank = Job.Distinct.OfEntry;
  Result.Packed = Packer().finish("slice", Fields, Fields.fields());
  Result.Packed.Shared = {Name.str(), Whole.Root};
  Result.Packed.SharedBytes = (Whole.dataBytes() * Share + Total - 1) / Total;
  Result.GetTime = Whole.accessTime();
  Result.ScratchBytes = Whole.ScratchBytes + 64;
  using Decoder = v1::slice<SliceLayout, AnyList>;
  Result.MakeReader =
      [Decoding = Decoder{{}, Fields, {Fields.Whole.get()}}](const TextTableLayout &TableFields) {
        return std::make_unique<DecoderReader<Decoder>>(TableFields, Decoding);
      };
  Encoding Sliced = completeTable(std::move(Result), Job);
  Sliced.DecoderBytes = predictDecoderBytes(*Sliced.Root, Job.Goal, Job.Target);
  return Sliced;
}

} // namespace espalier
