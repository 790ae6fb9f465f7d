#include "methods/integers/Numbers.h"

#include "support/PrefixCode.h"

#include <espalier/coded.h>

namespace espalier {
namespace {

constexpr size_t MostSymbols = 4096;

struct CodedLayout : Layout, OffsetFields {
  ESPALIER_FIELDS(block_log, number_bits, echo, counts, count_bits, stream)

  void countCode(Tally &Code, const Calls &Called) const {
    if (!Called.At && !Called.Next)
      return;
    Code.add("coded.at");
    Code.add("call", Called.At + Called.Next);
    countArrayReads(Code, number_bits, 1);
    countArrayReads(Code, count_bits, 1);
    countOffsetReads(Code, 1);
  }
};

/// Distinct rises; the symbol after its last is the echo.
Numbers encodeWith(ArrayRef<uint64_t> Values, ArrayRef<uint64_t> Distinct, bool Echoes) {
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
  Numbers Result = numbersOf(std::move(Packed), v1::coded<CodedLayout>{Fields});
  // A symbol also takes a nanosecond for each of its bits.
  constexpr uint64_t CallTime = 10, SymbolTime = 4;
  Result.AtTime = CallTime + Block / 2 * (SymbolTime + Stream.bitCount() / Values.size());
  Result.NextTime = Result.AtTime / 2;
  return Result;
}

Expected<Numbers> encodeCoded(ArrayRef<uint64_t> Values, const NumberNeeds &) {
  std::vector<uint64_t> Distinct = Values.vec();
  std::sort(Distinct.begin(), Distinct.end());
  Distinct.erase(std::unique(Distinct.begin(), Distinct.end()), Distinct.end());
  if (Distinct.size() < 2 || Distinct.size() > MostSymbols)
    return failure("it needs from 2 to " + Twine(MostSymbols) + " distinct values");
  Numbers Plain = encodeWith(Values, Distinct, /*Echoes=*/false);
  Numbers Echoed = encodeWith(Values, Distinct, /*Echoes=*/true);
  return std::move(Echoed.Packed->dataBytes() < Plain.Packed->dataBytes() ? Echoed : Plain);
}

} // namespace

NumberMethod codedMethod() { return {.Name = "coded", .Sequence = encodeCoded}; }

} // namespace espalier
