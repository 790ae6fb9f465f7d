#include "methods/hash/Fitting.h"

#include <set>

namespace espalier {
namespace {

class Fitter {
public:
  Fitter(FittedHash &Hash, ArrayRef<StringRef> Keys, bool UsesLength)
      : Hash(Hash), Fields(Hash.Fields), Keys(Keys), UsesLength(UsesLength) {}

  bool tellsApart() const {
    std::set<std::pair<uint64_t, size_t>> Distinct;
    for (const auto &[Key, Word] : llvm::zip(Keys, Hash.Words))
      Distinct.emplace(Word, UsesLength ? Key.size() : 0);
    return Distinct.size() == Keys.size();
  }

  bool findSlots() {
    const std::optional<uint32_t> Bits = separateKeys(
        Fields.key_count, [&](uint32_t Try) { chooseFactors(Try); },
        [&](uint32_t Key) { return codeOf(Key); });
    if (!Bits)
      return false;
    Fields.index_bits = *Bits;
    Hash.Slots.KeyOfSlot.resize(size_t{1} << *Bits);
    for (uint32_t Key = 0; Key < Keys.size(); ++Key)
      Hash.Slots.KeyOfSlot[codeOf(Key) >> (32 - *Bits)] = Key;
    Fields.placement = *Bits <= 5 || 2U << *Bits <= 3 * Keys.size() ? v1::directly : v1::by_rank;
    return true;
  }

  bool findPilots() {
    std::optional<Placement> Placed = scatterKeys(
        Fields.key_count, [&](uint32_t Try) { chooseFactors(Try); },
        [&](uint32_t Key) { return codeOf(Key); });
    if (!Placed)
      return false;
    Hash.Slots = std::move(*Placed);
    Fields.placement = v1::by_pilot;
    Fields.index_bits = widthFor(Hash.Slots.Pilots.size() - 1);
    return true;
  }

private:
  void chooseFactors(uint32_t Try) {
    Fields.word_factor = oddFactor(2 * uint64_t{Try});
    Fields.length_factor = UsesLength ? oddFactor(2 * uint64_t{Try} + 1) : 0;
  }

  uint32_t codeOf(size_t Key) const {
    return v1::fitted_code(Fields, Hash.Words[Key], Keys[Key].size());
  }

  FittedHash &Hash;
  FittedLayout &Fields;
  const ArrayRef<StringRef> Keys;
  const bool UsesLength;
};

} // namespace

Expected<FittedHash> fitHash(ArrayRef<StringRef> Keys, uint32_t Fold, uint32_t Padding) {
  const HashShape Shape = HashShape::of(Keys, Fold);
  if (Keys.size() > MostScatteredKeys || Shape.min_length == 0 || Shape.max_length > 255)
    return failure("it is for up to " + Twine(MostScatteredKeys) + " keys of 1 to 255 bytes");
  FittedHash Hash;
  FittedLayout &Fields = Hash.Fields;
  std::tie(Fields.min_length, Fields.max_length, Fields.fold, Fields.key_count) =
      std::tuple(Shape.min_length, Shape.max_length, Fold, Shape.key_count);
  Fields.is_padded = Padding >= 8;
  Fields.reach = std::clamp(Shape.max_length + Shape.max_length % 2, 4U, 8U);
  for (const StringRef Key : Keys)
    Hash.Words.push_back(
        v1::fitted_word(Fields, (Key.str() + std::string(8, '\0')).data(), Key.size()));
  for (const bool UsesLength : {false, true})
    if (Fitter Trial(Hash, Keys, UsesLength);
        Trial.tellsApart() && (Trial.findSlots() || Trial.findPilots()))
      return Hash;
  return failure("eight of their bytes do not tell the keys apart");
}

} // namespace espalier
