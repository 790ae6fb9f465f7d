#include "methods/integers/Numbers.h"
#include "methods/keyless/Keyless.h"

#include <espalier/cascade.h>

namespace espalier {
namespace {

struct CascadeLayout : Layout {
  ESPALIER_FIELDS(level_count, start_bits, ranks, rank_bits, bits)

  void countCode(Tally &Code, const Calls &) const {
    Code.add("cascade.probe");
    if (level_count > 2)
      Code.add("cascade.levels");
  }
};

} // namespace

std::optional<Hashes> buildCascade(ArrayRef<uint64_t> Codes) {
  assert(areDistinct(Codes));
  constexpr size_t MostLevels = 100, FewestSlots = 16;
  std::vector<uint64_t> Left = Codes.vec();
  std::vector<uint32_t> Ends, Ranks;
  BitWriter Bits;
  for (uint32_t Level = 0, Placed = 0; !Left.empty(); ++Level) {
    if (Level == MostLevels)
      return std::nullopt;
    std::vector<uint8_t> Landed(std::max(Left.size(), FewestSlots));
    const auto SlotOf = [&](uint64_t Code) -> uint8_t & {
      return Landed[v1::cascade_slot(Code, Level, size32(Landed))];
    };
    for (const uint64_t Code : Left)
      SlotOf(Code) = SlotOf(Code) ? 2 : 1;
    std::erase_if(Left, [&](uint64_t Code) { return SlotOf(Code) == 1; });
    for (const uint8_t Count : Landed) {
      if (Bits.bitCount() % 256 == 0)
        Ranks.push_back(Placed);
      Bits.write(Count == 1, 1);
      Placed += Count == 1;
    }
    Ends.push_back(static_cast<uint32_t>(Bits.bitCount()));
  }
  CascadeLayout Fields{{}, size32(Ends), widthFor(Ends), 0, widthFor(Ranks), 0};
  Packer Out;
  Out.addArray("level ends", Ends, Fields.start_bits);
  Fields.ranks = Out.addArray("ranks", Ranks, Fields.rank_bits);
  Fields.bits = Out.add("levels", Bits);
  constexpr uint64_t FindTime = 35;
  Hashes Result{Out.finish("cascade", Fields, Fields.fields()), {}, FindTime};
  Result.Decoder.find = [Decoding = v1::cascade<CascadeLayout>{Fields}](uint64_t Code) {
    return Decoding.find(Code);
  };
  return Result;
}

} // namespace espalier
