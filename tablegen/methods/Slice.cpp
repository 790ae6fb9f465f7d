#include "methods/Slice.h"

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
  assert(Whole.Root->Children.size() == 1 && "a table of text has only its store");
  Result.Packed.CountCode = [Shared = Whole.Root->Children[0].Packed, First](Tally &Code,
                                                                             Calls Called) {
    Called.OnlyInline = First != 0;
    Shared->countCode(Code, Called);
  };
  Result.GetTime = Whole.accessTime();
  Result.ScratchBytes = Whole.ScratchBytes + 64;
  attachDecoder(Result, v1::slice<SliceLayout, AnyList>{{}, Fields, {Fields.Whole.get()}});
  Encoding Sliced = completeTable(std::move(Result), Job);
  Sliced.price(Job.Goal, Job.Target);
  return Sliced;
}

} // namespace espalier
