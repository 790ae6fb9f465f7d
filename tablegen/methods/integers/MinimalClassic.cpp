// The algorithms of Pâris (1975), sections 4.3, 4.5 and 4.6.
#include "methods/integers/Numbers.h"

#include <espalier/minimal_classic.h>

#include "llvm/ADT/APInt.h"

namespace espalier {
namespace {

/// Decoding builds a Huffman code over the rest of the universe for every value.
constexpr uint32_t Largest = 1024;

struct ClassicLayout : Layout {
  static constexpr uint32_t capacity = Largest; // NOLINT: the decoder's name
  ESPALIER_FIELDS(count, universe, sorted, distinct)

  void countCode(Tally &Code, const Calls &Called) const {
    if (!Called.At && !Called.Next && !Called.Search)
      return;
    if (sorted) {
      Code.add("minimal_classic.gaps");
      Code.add("minimal_classic.at", Called.At != 0);
    } else {
      Code.add(distinct ? "minimal_classic.places" : "minimal_classic.digits");
    }
    Code.add("minimal_classic.search", Called.Search);
    Code.add("call", Called.At + Called.Next);
  }
};

void writeHuffmanGaps(ArrayRef<uint64_t> Values, const ClassicLayout &Fields, BitWriter &Out) {
  std::vector<uint64_t> Lengths(Fields.universe);
  for (size_t Index = 0; Index < Values.size(); ++Index) {
    const uint64_t Least = Index ? Values[Index - 1] + Fields.distinct : 0;
    const size_t Left = Values.size() - Index, Gap = asSize(Values[Index] - Least);
    v1::gap_code_lengths(Lengths.data(),
                         Fields.universe - asSize(Least) - (Fields.distinct ? Left - 1 : 0), Left);
    llvm::APInt Code(128, 0);
    for (size_t Before = 0; Before < Gap; ++Before)
      Code = (Code + 1) << static_cast<unsigned>(Lengths[Before + 1] - Lengths[Before]);
    for (auto Digit = static_cast<unsigned>(Lengths[Gap]); Digit--;)
      Out.writeCode(Code[Digit], 1);
  }
}

void writePlaces(ArrayRef<uint64_t> Values, const ClassicLayout &Fields, BitWriter &Out) {
  for (size_t Index = 0; Index < Values.size(); ++Index) {
    const ArrayRef<uint64_t> Used = Values.take_front(Fields.distinct ? Index : 0);
    const auto Below = llvm::count_if(Used, [&](uint64_t Other) { return Other < Values[Index]; });
    Out.writeCode(Values[Index] - static_cast<uint64_t>(Below),
                  widthFor(Fields.universe - 1 - Used.size()));
  }
}

template <bool Sorted>
Expected<Numbers> encode(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  if (Values.size() > Largest || Needs.Universe >= Largest)
    return failure("it takes at most " + Twine(Largest) + " values, from a universe of as many");
  ClassicLayout Fields{};
  Fields.count = size32(Values);
  Fields.universe = static_cast<uint32_t>(Needs.Universe + 1);
  Fields.sorted = Sorted;
  Fields.distinct = areDistinct(Values);
  BitWriter Code;
  if (Sorted)
    writeHuffmanGaps(Values, Fields, Code);
  else
    writePlaces(Values, Fields, Code);
  Packer Out;
  Out.add("codes", Code);
  Out.keepReadable(1);
  Part Packed =
      Out.finish("minimal_classic", Fields, Fields.fields({{"capacity", Fields.universe}}), 1);
  Numbers Result = numbersOf(std::move(Packed), v1::minimal_classic<ClassicLayout>{Fields});
  constexpr uint64_t CallTime = 10, CodeLengthTime = 6, PlaceTime = 20;
  Result.NextTime =
      CallTime + (Sorted ? CodeLengthTime * Fields.universe : PlaceTime * Fields.count);
  Result.SearchTime = Result.AtTime = Result.NextTime * (Sorted ? Fields.count / 2 + 1 : 1);
  Result.ScratchBytes = Sorted ? 8 * Fields.universe : 0;
  Result.Measures = {{"code_bits", static_cast<double>(Code.bitCount())}};
  return Result;
}

} // namespace

NumberMethod minimalClassicMethod() {
  return {.Name = "minimal-classic",
          .Sorted = encode</*Sorted=*/true>,
          .Sequence = encode</*Sorted=*/false>,
          .TakesRepeats = true,
          .SmallestData = true,
          .UsesUniverse = true,
          .IsConstant = false};
}

} // namespace espalier
