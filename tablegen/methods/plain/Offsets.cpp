#include "methods/plain/Offsets.h"

#include "methods/AttachDecoder.h"
#include "methods/plain/Plain.h"
#include "methods/plain/Pool.h"

#include <espalier/offsets.h>

namespace espalier {

void countOffsets(Tally &Code, const Calls &Called, const OffsetsLayout &Fields,
                  uint64_t SpanReads) {
  countTextReads(Code, Called, widthFor(Fields.max_length));
  const uint64_t Reads = Called.Get + Called.Write + Called.View + SpanReads;
  countArrayReads(Code, Fields.start_bits, Fields.is_shared ? Reads : 2 * Reads);
}

Part packOffsets(const Request &Job, ArrayRef<uint32_t> KeyOfRank, OffsetsLayout &Fields) {
  const ArrayRef<StringRef> Keys = Job.Distinct.Sorted;
  Fields.max_length = Job.Distinct.MaxLength;
  Fields.is_shared = Job.Source.Schema.Fetched == Fetching::OnlyPointed && !Job.ops().searches() &&
                     llvm::none_of(Keys, [](StringRef Key) { return Key.contains('\0'); });
  Pool Texts;
  if (Fields.is_shared) {
    Pool Shared = buildPoolOfCStrings(Keys);
    Texts.Text = std::move(Shared.Text);
    for (const uint32_t Key : KeyOfRank)
      Texts.Offsets.push_back(Shared.Offsets[Key]);
  } else {
    Texts.Offsets = {0};
    for (const uint32_t Key : KeyOfRank) {
      Texts.Text.append(Keys[Key].begin(), Keys[Key].end()) += '\0';
      Texts.Offsets.push_back(size32(Texts.Text));
    }
  }
  // Fields of bits take longer, and more code and padding.
  constexpr uint64_t BitsOfCode = 40 * 8;
  const uint32_t Narrow = widthFor(Texts.Offsets), Whole = roundedWidth(Narrow, 7);
  const bool PacksBits =
      Job.Goal == OptimizeFor::Size && (Whole - Narrow) * Texts.Offsets.size() > BitsOfCode;
  Fields.start_bits = PacksBits ? Narrow : Whole;
  Packer Out;
  Out.add("pool", Texts.Text);
  Fields.starts = Out.addArray("offsets", Texts.Offsets, Fields.start_bits);
  return Out.finish("offsets", Fields, Fields.fields(), paddingOfArray(Fields.start_bits));
}

Expected<Store> encodeOffsets(const Request &Job) {
  Store Result;
  Result.KeyOfRank = Job.naturalOrder();
  OffsetsLayout Fields{};
  Result.Packed = packOffsets(Job, Result.KeyOfRank, Fields);
  Result.Packed.CountCode = [Fields](Tally &Code, const Calls &Called) {
    countOffsets(Code, Called, Fields);
  };
  Result.GetTime = copyTime(Job);
  Result.CompareTime = compareTime(Job);
  Result.ViewTime = Fields.start_bits % 8 ? 3 : 2;
  attachDecoder<v1::offsets>(Result, Fields);
  return Result;
}

} // namespace espalier
