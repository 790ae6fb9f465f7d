#include "methods/trained/DataClass.h"

#include "support/Histogram.h"

namespace espalier {

int32_t gainOf(uint64_t Bits, ArrayRef<StringRef> Texts) {
  const uint64_t PlainBits = 8 * (totalBytes(Texts) + Texts.size());
  return PlainBits ? 1000 - static_cast<int32_t>(1000 * Bits / PlainBits) : 0;
}

DataClass DataClass::train(StringRef Name, ArrayRef<StringRef> Texts) {
  // Neighbours in a table are alike, so whole stretches are held out, where there are enough.
  const size_t Stretch = Texts.size() / 64 + 1;
  std::vector<StringRef> Learned, HeldOut;
  for (size_t Index = 0; Index < Texts.size(); ++Index)
    (Index / Stretch % 8 == 1 ? HeldOut : Learned).push_back(Texts[Index]);
  DataClass Result{Name.str(), profileOf(Texts), 0, PhraseBook::learn(Learned)};
  Result.UsualGain = Result.gainOn(HeldOut);
  Result.Book = PhraseBook::learn(Texts);
  return Result;
}

int32_t DataClass::gainOn(ArrayRef<StringRef> Texts) const {
  BitWriter Stream;
  Book.write(Texts, Stream);
  return gainOf(Stream.bitCount(), Texts);
}

bool DataClass::isWellBelowUsual(int32_t Gain) const {
  return Gain < UsualGain - std::max(UsualGain / 3, 50);
}

const DataClass &nearestClass(ArrayRef<DataClass> Classes, ArrayRef<StringRef> Texts) {
  assert(!Classes.empty());
  const Profile Sampled = profileOf(Texts);
  return *std::max_element(Classes.rbegin(), Classes.rend(), [&](const auto &A, const auto &B) {
    return correlation(Sampled, A.Shape) < correlation(Sampled, B.Shape);
  });
}

} // namespace espalier
