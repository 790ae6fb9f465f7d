// HashInC.cpp writes the same arithmetic.
#include "gperf/KeywordHash.h"

#include "support/Cost.h"

#include <espalier/hashing.h>

#include "llvm/ADT/DenseSet.h"

namespace espalier {
namespace {

using Reading = KeywordHash::Reading;

constexpr size_t MostTellingBytes = 3;

bool tellsApart(ArrayRef<StringRef> Keys, function_ref<uint32_t(StringRef)> Signature) {
  llvm::DenseSet<uint64_t> Seen;
  return llvm::all_of(Keys, [&](StringRef Key) { return Seen.insert(Signature(Key)).second; });
}

uint32_t signatureOf(StringRef Key, ArrayRef<TellingByte> Bytes) {
  uint32_t Signature = size32(Key) & 255;
  for (const TellingByte &Byte : Bytes)
    Signature = Signature << 8 | Key.bytes_begin()[Byte.placeIn(Key.size())];
  return Signature;
}

/// The fewest that will do, trying every choice. A signature has room for three.
std::optional<std::vector<TellingByte>> findTellingBytes(ArrayRef<StringRef> Keys,
                                                         uint32_t MinLength) {
  std::vector<TellingByte> Offered;
  for (int32_t Offset = 0; Offset < std::min<int64_t>(MinLength, 12); ++Offset)
    Offered.insert(Offered.end(), {{0, Offset}, {4, -1 - Offset}});
  for (const uint32_t Quarters : {2U, 1U, 3U})
    for (const int32_t Offset : {0, -1, 1})
      if (TellingByte{Quarters, Offset}.placeIn(MinLength) < MinLength)
        Offered.push_back({Quarters, Offset});
  std::vector<TellingByte> Chosen;
  const std::function<bool(size_t, size_t)> Choose = [&](size_t First, size_t Left) {
    if (Left == 0)
      return tellsApart(Keys, [&](StringRef Key) { return signatureOf(Key, Chosen); });
    for (size_t Next = First; Next < Offered.size(); ++Next) {
      Chosen.push_back(Offered[Next]);
      if (Choose(Next + 1, Left - 1))
        return true;
      Chosen.pop_back();
    }
    return false;
  };
  for (size_t Count = 0; Count <= MostTellingBytes && Keys.size() <= 4096; ++Count)
    if (Choose(0, Count))
      return Chosen;
  return std::nullopt;
}

uint32_t lastWordOf(StringRef Key) {
  const uint8_t *Text = Key.bytes_begin();
  return Key.size() < 4
             ? Text[0] | uint32_t{Text[Key.size() / 2]} << 8 | uint32_t{Text[Key.size() - 1]} << 16
             : v1::load<uint32_t>(Key.end() - 4);
}

uint32_t threeWordsOf(StringRef Key) {
  uint32_t Mixed = 0;
  if (Key.size() >= 4) {
    Mixed = v1::load<uint32_t>(Key.data()) * 0x9e3779b1U;
    Mixed =
        (Mixed ^ Mixed >> 15 ^ v1::load<uint32_t>(Key.data() + Key.size() / 2 - 2)) * 0x85ebca6bU;
  }
  return (Mixed ^ Mixed >> 15 ^ lastWordOf(Key)) + (size32(Key) << 24);
}

/// Two products, of which the first gives the slot and the second the bucket.
std::pair<uint32_t, uint32_t> productsOf(StringRef Key, const KeywordHash &Hash) {
  if (Hash.Reads != Reading::Whole) {
    const uint32_t Signature =
        Hash.Reads == Reading::TellingBytes ? signatureOf(Key, Hash.Bytes) : threeWordsOf(Key);
    return {Signature * Hash.Factor, Signature * Hash.SecondFactor};
  }
  uint32_t First = size32(Key) * Hash.SecondFactor, Second = 0;
  const auto Mix = [&](uint32_t Word) {
    First = (First ^ First >> 15 ^ Word) * Hash.Factor;
    Second = (Second ^ Second >> 13 ^ Word ^ size32(Key)) * Hash.SecondFactor;
  };
  for (size_t At = 0; At + 4 < Key.size(); At += 4)
    Mix(v1::load<uint32_t>(Key.data() + At));
  Mix(lastWordOf(Key));
  return {First, Second};
}

void chooseFactors(KeywordHash &Hash, uint64_t Try) {
  const uint64_t Bits = v1::folded_product(0x9e3779b97f4a7c15 * Try, 0xd1b54a32d192ed03);
  Hash.Factor = static_cast<uint32_t>(Bits) | 1;
  Hash.SecondFactor = static_cast<uint32_t>(Bits >> 32) | 1;
}

bool placeDirectly(ArrayRef<StringRef> Keys, KeywordHash &Hash) {
  constexpr uint32_t MostTries = 1 << 17, MostBits = 8;
  for (Hash.SlotBits =
           std::max({widthFor(Keys.size() - 1), widthFor(Keys.size() * Keys.size() / 24), 1U});
       Hash.SlotBits <= MostBits; ++Hash.SlotBits) {
    std::vector<uint32_t> TakenIn(size_t{1} << Hash.SlotBits);
    Hash.KeyOfSlot.resize(TakenIn.size());
    for (uint32_t Try = 1; Try <= MostTries; ++Try) {
      chooseFactors(Hash, Try);
      uint32_t Placed = 0;
      for (; Placed < Keys.size(); ++Placed) {
        const uint32_t Slot = productsOf(Keys[Placed], Hash).first >> (32 - Hash.SlotBits);
        if (std::exchange(TakenIn[Slot], Try) == Try)
          break;
        Hash.KeyOfSlot[Slot] = Placed;
      }
      if (Placed != Keys.size())
        continue;
      for (auto [Key, Taken] : llvm::zip(Hash.KeyOfSlot, TakenIn))
        Key = Taken == Try ? Key : 0;
      return true;
    }
  }
  return false;
}

bool placeWithPilots(ArrayRef<StringRef> Keys, KeywordHash &Hash) {
  constexpr uint32_t TriesInRound = 32, Rounds = 4;
  std::vector<KeyHome> Homes(Keys.size());
  for (uint32_t Try = 0; Try < TriesInRound * Rounds; ++Try) {
    chooseFactors(Hash, Try + 1);
    const uint32_t BucketBits = std::max(widthFor(Keys.size() * 3 / 8), 1U) + Try / TriesInRound;
    llvm::transform(Keys, Homes.begin(), [&](StringRef Key) {
      const auto [First, Second] = productsOf(Key, Hash);
      return KeyHome{Second >> (32 - BucketBits), (First >> 4) % size32(Keys)};
    });
    if (std::optional<Placement> Placed = placeBuckets(Homes, 1U << BucketBits)) {
      Hash.Pilots = std::move(Placed->Pilots);
      Hash.KeyOfSlot = std::move(Placed->KeyOfSlot);
      return true;
    }
  }
  return false;
}

} // namespace

std::optional<KeywordHash> findKeywordHash(ArrayRef<StringRef> Keys, bool IgnoresCase) {
  KeywordHash Hash;
  Hash.Shape = HashShape::of(Keys, IgnoresCase ? 'A' : 0);
  const auto Place = [&](Reading Reads) {
    Hash.Reads = Reads;
    return placeDirectly(Keys, Hash) || placeWithPilots(Keys, Hash);
  };
  if (auto Bytes = findTellingBytes(Keys, Hash.Shape.min_length)) {
    Hash.Bytes = std::move(*Bytes);
    if (Place(Reading::TellingBytes))
      return Hash;
  }
  if ((tellsApart(Keys, threeWordsOf) && Place(Reading::ThreeWords)) || Place(Reading::Whole))
    return Hash;
  return std::nullopt;
}

} // namespace espalier
