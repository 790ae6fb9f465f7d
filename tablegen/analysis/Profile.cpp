#include "analysis/Profile.h"

#include "support/Histogram.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

Profile profileOf(ArrayRef<StringRef> Texts) {
  Histogram Seen(Texts);
  Seen.Counts['\n'] = 0;
  const uint64_t Most = *std::max_element(Seen.Counts.begin(), Seen.Counts.end());
  Profile Result{};
  for (size_t Value = 0; Value < Result.size() && Most; ++Value)
    Result[Value] = static_cast<uint8_t>(squareRoot(Seen.Counts[Value] * 255 * 255 / Most));
  return Result;
}

uint32_t correlation(const Profile &A, const Profile &B) {
  const auto Product = [](const Profile &X, const Profile &Y) {
    uint64_t Sum = 0;
    for (size_t Value = 0; Value < X.size(); ++Value)
      Sum += uint64_t{X[Value]} * Y[Value];
    return Sum;
  };
  const uint64_t Norms = squareRoot(Product(A, A) * Product(B, B));
  return Norms ? static_cast<uint32_t>(10000 * Product(A, B) / Norms) : 0;
}

std::optional<Classification> classify(ArrayRef<StringRef> Texts) {
  static constexpr std::pair<StringRef, StringRef> Known[] = {
#include "analysis/ClassProfiles.inc"
  };
  constexpr size_t SampleBytes = 2048, SliceBytes = 128;
  const Profile Sampled = profileOf(
      sampleOf(Texts.size() == 1 ? slicesOf(Texts[0], SliceBytes) : Texts.vec(), SampleBytes));
  Classification Nearest;
  for (const auto &[Name, Digits] : Known) {
    Profile Other{};
    llvm::copy(llvm::fromHex(Digits), Other.begin());
    if (const uint32_t Score = correlation(Sampled, Other); Score > Nearest.Correlation)
      Nearest = {Name, Score};
  }
  return Nearest.Correlation ? std::optional(Nearest) : std::nullopt;
}

} // namespace espalier
