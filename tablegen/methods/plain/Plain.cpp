#include "methods/plain/Plain.h"

#include "methods/AttachDecoder.h"
#include "methods/plain/Offsets.h"
#include "methods/plain/Pool.h"

#include <espalier/plain.h>

namespace espalier {

uint32_t addPoolAndSpans(Packer &Out, const Request &Job, ArrayRef<StringRef> Pooled,
                         ArrayRef<uint32_t> KeyOfRank, PlainLayout &Fields) {
  assert(Out.size() == 0 && "the decoder finds the pool at the start");
  assert(Pooled.size() == Job.Distinct.Sorted.size());
  const Pool Shared = Job.ops().View ? buildPoolOfCStrings(Pooled) : buildPool(Pooled);
  Out.add("pool", Shared.Text);
  Fields.length_bits = widthFor(Job.Distinct.MaxLength);
  Fields.offset_bits = widthFor(Shared.Offsets);
  if (Job.Goal == OptimizeFor::Speed) {
    const uint32_t Width = roundedWidth(Fields.length_bits + Fields.offset_bits, 7);
    Fields.length_bits = std::max(Fields.length_bits, std::min(8U, Width - Fields.offset_bits));
    Fields.offset_bits = std::min(32U, Width - Fields.length_bits);
  }
  BitWriter Spans;
  for (const uint32_t Key : KeyOfRank) {
    Spans.write(Job.Distinct.Sorted[Key].size(), Fields.length_bits);
    Spans.write(Shared.Offsets[Key], Fields.offset_bits);
  }
  Fields.spans = Out.add("spans", Spans);
  Out.keepReadable(8);
  return size32(Shared.Text);
}

void countTextReads(Tally &Code, const Calls &Called, uint32_t LengthBits) {
  Code.add("plain.get", Called.Get);
  if (LengthBits > 3)
    Code.add("plain.get_in_words", Called.Get);
  Code.add("plain.write", Called.Write);
  Code.add("plain.view", Called.View);
}

void countPlain(Tally &Code, const Calls &Called, const PlainLayout &Fields, uint64_t SpanReads) {
  countTextReads(Code, Called, Fields.length_bits);
  countRecordReads(Code, Fields.length_bits + Fields.offset_bits,
                   Called.Get + Called.Write + Called.View + SpanReads);
}

static Expected<Store> encodePlain(const Request &Job) {
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  Packer Out;
  PlainLayout Fields{};
  addPoolAndSpans(Out, Job, Job.Distinct.Sorted, Result.KeyOfRank, Fields);
  Result.Packed = Out.finish("plain", Fields, Fields.fields());
  Result.Packed.CountCode = [Fields](Tally &Code, const Calls &Called) {
    countPlain(Code, Called, Fields);
  };
  Result.GetTime = copyTime(Job);
  Result.CompareTime = compareTime(Job);
  Result.ViewTime = (Fields.length_bits + Fields.offset_bits) % 8 ? 3 : 2;
  attachDecoder<v1::plain>(Result, Fields);
  return Result;
}

Method plainMethod() {
  // It takes any table, so the planner always has an answer.
  return {.Name = "plain",
          .Forms = {{.Suits = [](const Request &) { return true; }, .Encode = encodePlain},
                    {.Name = "offsets",
                     .Suits = [](const Request &Job) { return Job.ops().View; },
                     .Encode = encodeOffsets,
                     .IsSpecial = true}},
          .Can = {.KeepsTextWhole = true, .IsConstant = true}};
}

} // namespace espalier
