#include "methods/hash/Fitting.h"

#include <set>

namespace espalier {
namespace {

/// A search for a factor that needs no pilots ends at this many slots.
constexpr uint32_t MostSlotBits = 8;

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
    // A try succeeds with the chance exp(-keys^2 / 2 slots), or less.
    for (Fields.index_bits =
             std::max({widthFor(Keys.size() - 1), widthFor(Keys.size() * Keys.size() / 24), 1U});
         Fields.index_bits <= MostSlotBits; ++Fields.index_bits)
      if (separate()) {
        Hash.Slots.KeyOfSlot.resize(size_t{1} << Fields.index_bits);
        for (uint32_t Key = 0; Key < Keys.size(); ++Key)
          Hash.Slots.KeyOfSlot[slotOf(Key)] = Key;
        Fields.placement = Fields.index_bits <= 5 || 2U << Fields.index_bits <= 3 * Keys.size()
                               ? v1::directly
                               : v1::by_rank;
        return true;
      }
    return false;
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
  uint32_t slotOf(size_t Key) const { return codeOf(Key) >> (32 - Fields.index_bits); }

  /// Tries factors until the keys have slots of their own.
  bool separate() {
    constexpr uint32_t MostTries = 1 << 18;
    std::vector<uint32_t> TakenIn(size_t{1} << Fields.index_bits);
    for (uint32_t Try = 1; Try <= MostTries; ++Try) {
      chooseFactors(Try);
      size_t Placed = 0;
      while (Placed < Keys.size() && std::exchange(TakenIn[slotOf(Placed)], Try) != Try)
        ++Placed;
      if (Placed == Keys.size())
        return true;
    }
    return false;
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
