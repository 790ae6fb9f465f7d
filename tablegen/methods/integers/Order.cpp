#include "methods/integers/Order.h"

#include <espalier/network.h>
#include <espalier/two_way.h>

namespace espalier {
namespace {

struct NetworkLayout : Layout {
  ESPALIER_FIELDS(count)

  static void countCode(Tally &Code, const Calls &Called) {
    if (Called.At || Called.IndexOf)
      Code.add("network.follow");
    if (Called.At && Called.IndexOf)
      Code.add("network.both_ways");
    Code.add("call", Called.At + Called.IndexOf);
  }
};

/// Waksman's looping: two wires that share a switch, on either side, go through different halves.
void route(std::vector<uint32_t> Targets, BitWriter &Out) {
  const uint32_t Size = size32(Targets);
  if (Size < 2)
    return;
  std::vector<uint32_t> Sources(Size);
  for (uint32_t Wire = 0; Wire < Size; ++Wire)
    Sources[Targets[Wire]] = Wire;
  enum Half : uint8_t { Upper, Lower, Unset };
  std::vector<Half> HalfOf(Size, Unset);
  const auto Loop = [&](uint32_t Wire) {
    for (; HalfOf[Wire] == Unset; Wire = Sources[Targets[Wire ^ 1] ^ 1]) {
      HalfOf[Wire] = Lower;
      if ((Wire ^ 1) == Size)
        return;
      HalfOf[Wire ^ 1] = Upper;
    }
  };
  // The last switch on the way out is not stored, so its wires have no choice.
  Loop(Sources[(Size - 1) & ~1U]);
  for (uint32_t Wire = 0; Wire < Size; ++Wire)
    Loop(Wire);

  for (uint32_t Switch = 0; Switch < Size / 2; ++Switch)
    Out.write(HalfOf[2 * Switch], 1);
  for (uint32_t Switch = 0; Switch < (Size - 1) / 2; ++Switch)
    Out.write(HalfOf[Sources[2 * Switch]], 1);
  std::vector<uint32_t> Halves[2];
  for (uint32_t Wire = 0; Wire < Size; ++Wire)
    Halves[HalfOf[Wire]].push_back(Targets[Wire] / 2);
  route(std::move(Halves[Upper]), Out);
  route(std::move(Halves[Lower]), Out);
}

} // namespace

Numbers twoWay(const Numbers &Forward, const Numbers &Backward) {
  Layout Fields;
  Part Packed = Packer().finish("two_way", Fields, {});
  Packed.Children = {{"forward", Forward.Packed}, {"backward", Backward.Packed}};
  Packed.CountCode = [There = Forward.Packed, Back = Backward.Packed](Tally &Code,
                                                                      const Calls &Called) {
    There->countCode(Code, {.At = Called.At});
    Back->countCode(Code, {.At = Called.IndexOf});
  };
  using Decoder = v1::two_way<Layout, AnyDecoder, AnyDecoder>;
  Numbers Result = numbersOf(std::move(Packed), Decoder{Fields, Forward.Decoder, Backward.Decoder});
  Result.AtTime = Forward.AtTime;
  Result.SearchTime = Backward.AtTime;
  return Result;
}

Numbers network(ArrayRef<uint32_t> Permutation) {
  BitWriter Switches;
  route(Permutation.vec(), Switches);
  NetworkLayout Fields{{}, size32(Permutation)};
  Packer Out;
  Out.add("switches", Switches);
  Part Packed = Out.finish("network", Fields, Fields.fields(), 4);
  Numbers Result = numbersOf(std::move(Packed), v1::network<NetworkLayout>{Fields});
  constexpr uint64_t LevelTime = 10;
  Result.AtTime = Result.SearchTime = LevelTime * widthFor(Permutation.size());
  Result.ScratchBytes = 256;
  return Result;
}

} // namespace espalier
