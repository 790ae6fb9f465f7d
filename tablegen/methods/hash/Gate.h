#pragma once

#include "methods/AttachDecoder.h"

#include <espalier/gated.h>

namespace espalier {

/// For the runtime's gated.h, or empty if it would turn few identifiers away.
std::vector<uint32_t> gateOf(ArrayRef<StringRef> Keys, bool IgnoresCase);

/// A table as small as a language's keywords is mostly asked about other words, so for speed it
/// gets a gate, if that turns many away.
template <class Decoder>
void attachWithGate(Store &Result, const Decoder &Decoding, const Request &Job) {
  const ArrayRef<StringRef> Keys = Job.Distinct.Sorted;
  const bool Suits = Job.ops().searches() && Job.Goal == OptimizeFor::Speed &&
                     Job.Target == Processor::X8664 && Keys.size() <= 4096;
  const std::vector<uint32_t> Lengths =
      Suits ? gateOf(Keys, Job.Distinct.Fold) : std::vector<uint32_t>();
  if (Keys.empty() || Lengths.empty())
    return attachDecoder(Result, Decoding);
  v1::gated<Layout, Decoder> Gated{Decoding, {}};
  Packer Out;
  Out.addArray("lengths", Lengths, 32);
  Part Gate = Out.finish("gated", Gated.gate, {}, 1);
  const PartRef Behind = std::make_shared<Part>(std::move(Result.Packed));
  Gate.Children = {{"store", Behind}};
  Gate.CountCode = [Behind](Tally &Code, const Calls &Called) {
    Code.add("gated.admits", Called.Find + Called.Contains);
    Behind->countCode(Code, Called);
  };
  Result.Packed = std::move(Gate);
  attachDecoder(Result, Gated);
}

} // namespace espalier
