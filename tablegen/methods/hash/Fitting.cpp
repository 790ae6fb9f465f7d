#include "methods/hash/Fitting.h"

#include "methods/hash/Placement.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace espalier {

static void chooseReading(FittedLayout &Fields, uint32_t Padding) {
  const uint32_t Longest = Fields.max_length, Edges = Fields.min_length == 1 ? 2 : 4;
  if (Padding >= (Longest > 8 ? 16 : 8))
    std::tie(Fields.reading, Fields.reach) = std::pair(v1::padded, Longest > 8 ? 16 : 8);
  else if (Fields.min_length >= 2 && Longest <= 8)
    std::tie(Fields.reading, Fields.reach) = std::pair(v1::in_pairs, 8);
  else
    std::tie(Fields.reading, Fields.reach) =
        std::pair(v1::from_ends, Longest <= 3           ? 3
                                 : Longest <= Edges + 4 ? Edges + 4
                                                        : Edges + 12);
}

/// Tries multipliers until the keys have slots of their own.
static bool separate(FittedHash &Hash, ArrayRef<StringRef> Keys, bool UsesSecond, bool UsesLength) {
  constexpr uint32_t MostTries = 1 << 18;
  FittedLayout &Fields = Hash.Fields;
  std::vector<uint32_t> TakenIn(size_t{1} << Fields.slot_bits);
  for (uint32_t Try = 1; Try <= MostTries; ++Try) {
    const auto Factor = [&](uint64_t Index) {
      return v1::folded_product(0x9e3779b97f4a7c15 * (3 * uint64_t{Try} + Index),
                                0xd1b54a32d192ed03) |
             1;
    };
    Fields.first_factor = Factor(0);
    Fields.second_factor = UsesSecond ? Factor(1) : 0;
    Fields.length_factor = UsesLength ? Factor(2) : 0;
    size_t Placed = 0;
    while (
        Placed < Keys.size() &&
        std::exchange(TakenIn[v1::slot_of_words(Fields, Hash.Words[Placed], Keys[Placed].size())],
                      Try) != Try)
      ++Placed;
    if (Placed == Keys.size())
      return true;
  }
  return false;
}

std::string masksFor(const FittedLayout &Fields) {
  return Fields.reading == v1::padded
             ? std::string(v1::mask_bytes, '\xff') + std::string(v1::mask_bytes, '\0')
             : std::string(v1::zero_bytes, '\0');
}

Expected<FittedHash> fitHash(ArrayRef<StringRef> Keys, uint32_t Fold, uint32_t Padding) {
  const HashShape Shape = HashShape::of(Keys, Fold);
  if (Keys.size() > 255 || Shape.min_length == 0 || Shape.max_length > 255)
    return failure("it is for up to 255 keys of 1 to 255 bytes");
  FittedHash Hash;
  FittedLayout &Fields = Hash.Fields;
  std::tie(Fields.min_length, Fields.max_length, Fields.fold) =
      std::tuple(Shape.min_length, Shape.max_length, Fold);
  chooseReading(Fields, Padding);
  const std::string Masks = masksFor(Fields);
  Fields.Data = StringRef(Masks).bytes_begin();
  for (const StringRef Key : Keys)
    Hash.Words.push_back(v1::words_of(Fields, (Key.str() + Masks).data(), Key.size()));
  Fields.Data = nullptr;

  // The least that tells the keys apart.
  for (const auto &[UsesSecond, UsesLength] :
       {std::pair(false, false), {false, true}, {true, false}, {true, true}}) {
    std::set<std::tuple<uint64_t, uint64_t, size_t>> Distinct;
    for (const auto &[Key, Words] : llvm::zip(Keys, Hash.Words))
      Distinct.emplace(Words.first, UsesSecond ? Words.second : 0, UsesLength ? Key.size() : 0);
    if (Distinct.size() != Keys.size())
      continue;
    // A try succeeds with the chance exp(-keys^2 / 2 slots), or less.
    Fields.slot_bits =
        std::max({widthFor(Keys.size() - 1), widthFor(Keys.size() * Keys.size() / 24), 1U});
    for (const uint32_t MostBits = Fields.slot_bits + 2; Fields.slot_bits <= MostBits;
         ++Fields.slot_bits)
      if (separate(Hash, Keys, UsesSecond, UsesLength)) {
        Hash.KeyOfSlot.resize(size_t{1} << Fields.slot_bits);
        for (uint32_t Key = 0; Key < Keys.size(); ++Key)
          Hash.KeyOfSlot[v1::slot_of_words(Fields, Hash.Words[Key], Keys[Key].size())] = Key;
        return Hash;
      }
  }
  return failure("some keys differ only past their first " + Twine(Fields.reach) + " bytes");
}

std::vector<uint32_t> gateOf(ArrayRef<StringRef> Keys, bool IgnoresCase) {
  constexpr uint32_t UsualLengths = 0x1FFFE;
  std::vector<uint32_t> Lengths(64);
  for (const StringRef Key : Keys) {
    if (Key.empty())
      return {};
    for (const char First : {IgnoresCase ? llvm::toLower(Key[0]) : Key[0],
                             IgnoresCase ? llvm::toUpper(Key[0]) : Key[0]})
      Lengths[First & 63] |= 1U << Key.size() % 32;
  }
  int Admitted = 0;
  for (size_t Letter = 0; Letter < 26; ++Letter)
    Admitted += std::popcount(Lengths['a' % 64 + Letter] & UsualLengths) +
                std::popcount(Lengths['A' % 64 + Letter] & UsualLengths);
  return 3 * Admitted <= 2 * 52 * std::popcount(UsualLengths) ? Lengths : std::vector<uint32_t>();
}

} // namespace espalier
