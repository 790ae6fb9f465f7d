#include "methods/AttachDecoder.h"
#include "support/Histogram.h"

#include <espalier/rows.h>

#include <array>

namespace espalier {
namespace {

struct RowsLayout : Layout {
  ESPALIER_FIELDS(min_length, max_length, fold, counts, count_bits, characters, character_bits)
};

/// A lookup adds up the counts of all shorter lengths.
constexpr uint32_t MostLengths = 256;

Expected<Store> encodeRows(const Request &Job) {
  const DistinctKeys &Distinct = Job.Distinct;
  const uint32_t Lengths = Distinct.MaxLength - Distinct.MinLength + 1;
  if (Lengths > MostLengths)
    return failure("lengths of keys differ by " + Twine(MostLengths) + " bytes or more");

  Store Result;
  Result.KeyOfRank = Job.byteOrder();
  llvm::stable_sort(Result.KeyOfRank, [&](uint32_t A, uint32_t B) {
    return Distinct.Sorted[A].size() < Distinct.Sorted[B].size();
  });
  RowsLayout Fields{};
  Fields.min_length = Distinct.MinLength;
  Fields.max_length = Distinct.MaxLength;
  Fields.fold = Distinct.Fold;

  constexpr uint64_t UnpackingBytes = 24;
  const std::vector<uint8_t> Alphabet = Histogram(Distinct.Sorted).alphabet();
  Fields.character_bits = Alphabet.empty() ? 0 : widthFor(Alphabet.size() - 1);
  if (Distinct.Bytes * (8 - Fields.character_bits) / 8 <= Alphabet.size() + UnpackingBytes)
    Fields.character_bits = 8;
  std::array<uint8_t, 256> Codes{};
  for (size_t Code = 0; Code < Alphabet.size(); ++Code)
    Codes[Alphabet[Code]] =
        Fields.character_bits == 8 ? Alphabet[Code] : static_cast<uint8_t>(Code);

  std::vector<uint32_t> Counts(Lengths);
  BitWriter Characters;
  for (const uint32_t Key : Result.KeyOfRank) {
    ++Counts[Distinct.Sorted[Key].size() - Distinct.MinLength];
    for (const uint8_t Byte : Distinct.Sorted[Key].bytes())
      Characters.write(Codes[Byte], Fields.character_bits);
  }
  Packer Out;
  if (Fields.character_bits != 8)
    Out.add("alphabet", Alphabet);
  Fields.count_bits = roundedWidth(widthFor(Counts), 7);
  Fields.counts = Out.addArray("counts", Counts, Fields.count_bits);
  Fields.characters = Out.add("rows", Characters);
  Result.Packed = Out.finish("rows", Fields, Fields.fields());
  Result.FindTime = 5 + Lengths / 2 + 5 * widthFor(Distinct.Sorted.size()) +
                    2 * std::min(Distinct.meanLength(), 32U);
  Result.FindMisses = 16;
  Result.GetTime = 8 + 2 * Distinct.meanLength();
  attachDecoder<v1::rows>(Result, Fields);
  return Result;
}

} // namespace

Method rowsMethod() {
  return {"rows",
          {{"", [](const Request &Job) { return Job.Goal != OptimizeFor::Speed; }, encodeRows}},
          true,
          false,
          {.IsConstant = true}};
}

} // namespace espalier
