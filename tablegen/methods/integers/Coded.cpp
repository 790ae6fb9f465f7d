#include "methods/integers/Numbers.h"

#include "support/PrefixCode.h"

#include <espalier/coded.h>

namespace espalier {
namespace {

constexpr size_t MostSymbols = 4096;

struct CodedLayout : Layout, OffsetFields {
  ESPALIER_FIELDS(block_log, number_bits, echo, counts, count_bits, stream)
};

/// Distinct rises; the symbol after its last is the echo.
Numbers encodeWith(ArrayRef<uint64_t> Values, ArrayRef<uint64_t> Distinct, bool Echoes,
                   const NumberNeeds &Needs) {
  CodedLayout Fields{};
  Fields.block_log = 4;
  const size_t Block = size_t{1} << Fields.block_log;
  std::vector<uint32_t> Symbols;
  std::vector<uint64_t> Counts(Distinct.size() + Echoes);
  for (size_t Index = 0; Index < Values.size(); ++Index) {
    const bool IsEcho = Echoes && Values[Index] == (Index % Block < 2 ? 0 : Values[Index - 2]);
    ++Counts[Symbols.emplace_back(
        IsEcho
            ? Distinct.size()
            : static_cast<size_t>(llvm::lower_bound(Distinct, Values[Index]) - Distinct.begin()))];
  }
  for (uint64_t &Count : Counts)
    Count = std::max<uint64_t>(Count, 1);
  const CanonicalCode Code(prefixCodeLengths(Counts, 15));
  BitWriter Stream;
  std::vector<uint32_t> Offsets;
  for (size_t Index = 0; Index < Symbols.size(); ++Index) {
    if (Index % Block == 0)
      Offsets.push_back(static_cast<uint32_t>(Stream.bitCount()));
    Code.write(Symbols[Index], Stream);
  }
  std::vector<uint64_t> Numbered;
  for (const uint32_t Symbol : Code.Order)
    Numbered.push_back(Symbol < Distinct.size() ? Distinct[Symbol] : 0);
  Fields.echo = static_cast<uint32_t>(llvm::find(Code.Order, Distinct.size()) - Code.Order.begin());
  Fields.number_bits = widthFor(Distinct.back());
  Fields.count_bits = widthFor(Code.Counts);
  Packer Out;
  Out.addArray("numbers", Numbered, Fields.number_bits);
  Fields.counts = Out.addArray("counts", Code.Counts, Fields.count_bits);
  static_cast<OffsetFields &>(Fields) = Out.addOffsets(Offsets);
  Fields.stream = Out.add("blocks", Stream);
  Part Packed = Out.finish("coded", Fields, Fields.fields(Fields.OffsetFields::fields()));
  Numbers Result = numbersOf(std::move(Packed), v1::coded<CodedLayout>{Fields}, Needs);
  Result.AtTime = 10 + Block / 2 * (4 + Stream.bitCount() / Values.size());
  Result.NextTime = Result.AtTime / 2;
  return Result;
}

Expected<Numbers> encodeCoded(ArrayRef<uint64_t> Values, const NumberNeeds &Needs) {
  std::vector<uint64_t> Distinct = Values.vec();
  std::sort(Distinct.begin(), Distinct.end());
  Distinct.erase(std::unique(Distinct.begin(), Distinct.end()), Distinct.end());
  if (Distinct.size() < 2 || Distinct.size() > MostSymbols)
    return failure("it needs from 2 to " + Twine(MostSymbols) + " distinct values");
  Numbers Plain = encodeWith(Values, Distinct, false, Needs),
          Echoed = encodeWith(Values, Distinct, true, Needs);
  return std::move(Echoed.Packed->dataBytes() < Plain.Packed->dataBytes() ? Echoed : Plain);
}

} // namespace

NumberMethod codedMethod() { return {"coded", nullptr, encodeCoded}; }

} // namespace espalier
