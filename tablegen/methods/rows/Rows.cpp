#include "methods/AttachDecoder.h"
#include "support/Histogram.h"

#include <espalier/rows.h>

#include <array>

namespace espalier {
namespace {

struct RowsLayout : Layout {
  ESPALIER_FIELDS(min_length, max_length, fold, counts, count_bits, characters, character_bits)

  void countCode(Tally &Code, const Calls &Called) const {
    const bool Gets = Called.Get != 0;
    Code.add("rows.search", Called.probes());
    if (min_length != max_length)
      Code.add("rows.search_lengths", Called.probes());
    if (fold)
      Code.add("key.fold", Called.probes());
    Code.add("rows.get", Gets);
    Code.add("store.call", Called.Get);
    Code.add("rows.write", Called.Write);
    if (character_bits != 8)
      Code.add("rows.alphabet", Called.probes() + Gets + Called.Write);
  }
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
  constexpr uint64_t FindCallTime = 5, GetCallTime = 8, BisectionTime = 5, ByteTime = 2;
  constexpr uint32_t MostBytesCompared = 32;
  Result.FindTime = FindCallTime + Lengths / 2 + BisectionTime * widthFor(Distinct.Sorted.size()) +
                    ByteTime * std::min(Distinct.meanLength(), MostBytesCompared);
  Result.FindMisses = 16;
  Result.GetTime = GetCallTime + ByteTime * Distinct.meanLength();
  attachDecoder<v1::rows>(Result, Fields);
  return Result;
}

} // namespace

Method rowsMethod() {
  return {.Name = "rows",
          .Forms = {{.Suits = [](const Request &Job) { return Job.Goal != OptimizeFor::Speed; },
                     .Encode = encodeRows}},
          .IsForSearching = true,
          .Can = {.IsConstant = true}};
}

} // namespace espalier
