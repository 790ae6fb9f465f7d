#include "support/Punycode.h"

#include "support/Strings.h"

#include <set>

namespace espalier {
namespace {

/// Writes each distance in digits whose thresholds follow the distances so far.
class DistanceWriter {
public:
  void write(uint64_t Distance, uint64_t Placed, std::string &Out) {
    uint64_t Left = Distance;
    for (uint64_t Level = Base;; Level += Base) {
      const uint64_t Threshold =
          std::clamp(Level - std::min(Level, Bias), LeastThreshold, GreatestThreshold);
      if (Left < Threshold)
        break;
      Out += Digits[asSize(Threshold + (Left - Threshold) % (Base - Threshold))];
      Left = (Left - Threshold) / (Base - Threshold);
    }
    Out += Digits[asSize(Left)];
    adapt(Distance, Placed);
  }

private:
  // The parameters of RFC 3492.
  static constexpr uint64_t Base = 36, LeastThreshold = 1, GreatestThreshold = 26, Skew = 38;
  static constexpr StringRef Digits = "abcdefghijklmnopqrstuvwxyz0123456789";

  void adapt(uint64_t Distance, uint64_t Placed) {
    constexpr uint64_t Span = Base - LeastThreshold;
    Distance /= std::exchange(Damping, 2);
    Distance += Distance / Placed;
    for (Bias = 0; Distance > Span * GreatestThreshold / 2; Distance /= Span)
      Bias += Base;
    Bias += (Span + 1) * Distance / (Distance + Skew);
  }

  uint64_t Bias = 72, Damping = 700;
};

} // namespace

std::optional<std::string> punycodeOf(StringRef Label) {
  constexpr uint32_t FirstEncoded = 128;
  std::vector<uint32_t> Characters;
  std::string Out;
  while (!Label.empty()) {
    const size_t Length = decodeCharacter(Label, Characters.emplace_back());
    if (!Length)
      return std::nullopt;
    if (Length == 1)
      Out += Label[0];
    Label = Label.drop_front(Length);
  }
  uint64_t Placed = Out.size(), Distance = 0;
  if (Placed)
    Out += '-';

  // A distance counts the pairs of a character and a place that were passed over.
  DistanceWriter Writer;
  uint32_t Reached = FirstEncoded;
  const std::set<uint32_t> Rising(Characters.begin(), Characters.end());
  for (const uint32_t Current : llvm::make_range(Rising.lower_bound(FirstEncoded), Rising.end())) {
    Distance += (Current - Reached) * (Placed + 1);
    for (const uint32_t Character : Characters)
      if (Character < Current)
        ++Distance;
      else if (Character == Current)
        Writer.write(std::exchange(Distance, 0), ++Placed, Out);
    ++Distance;
    Reached = Current + 1;
  }
  return Out;
}

} // namespace espalier
