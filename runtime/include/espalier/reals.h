// %f, %e and %g, from the exact decimal value, rounded to even as the C library does.
#ifndef ESPALIER_REALS_H
#define ESPALIER_REALS_H

#include "fields.h"

namespace espalier {
namespace v1 {

class decimal {
public:
  /// `value` is finite and not negative. It is an integer times a power of two, and so an integer
  /// over a power of ten.
  explicit decimal(double value) {
    int twos = 0;
    for (; value >= 9007199254740992.0; ++twos)
      value /= 2;
    for (; static_cast<double>(static_cast<uint64_t>(value)) < value; ++scale_)
      value *= 2;
    for (uint64_t whole = static_cast<uint64_t>(value); whole != 0; whole /= base)
      limbs_[count_++] = static_cast<uint32_t>(whole % base);
    for (int done = 0; done != twos + scale_; ++done)
      multiply_add(0, twos != 0 ? 2 : 5, 0);
  }

  /// The digit for 10^power.
  char digit(int power) const {
    const int place = power + scale_;
    if (place < 0 || place / 9 >= count_)
      return '0';
    return static_cast<char>('0' + limbs_[place / 9] / power_of_ten(place % 9) % 10);
  }

  /// The power of the first digit that is not 0.
  int exponent() const {
    int power = 9 * count_ - scale_;
    while (count_ != 0 && digit(power) == '0')
      --power;
    return count_ != 0 ? power : 0;
  }

  /// Afterwards, only the digits down to 10^power mean anything.
  void round_at(int power) {
    bool above_half = digit(power - 1) > '5' || digit(power) % 2 != 0;
    for (int lower = -scale_; lower < power - 1; ++lower)
      above_half = above_half || digit(lower) != '0';
    if (digit(power - 1) >= '5' && above_half)
      multiply_add((power + scale_) / 9, 1, power_of_ten((power + scale_) % 9));
  }

private:
  static constexpr uint32_t base = 1000000000;

  static uint32_t power_of_ten(int power) { return power == 0 ? 1 : 10 * power_of_ten(power - 1); }

  void multiply_add(int first, uint32_t factor, uint64_t carry) {
    for (int limb = first; limb < count_; ++limb, carry /= base) {
      carry += uint64_t{limbs_[limb]} * factor;
      limbs_[limb] = static_cast<uint32_t>(carry % base);
    }
    if (carry != 0)
      limbs_[count_++] = static_cast<uint32_t>(carry);
  }

  /// The smallest doubles have 767 digits.
  uint32_t limbs_[sizeof(double) > 4 ? 87 : 14];
  int count_ = 0, scale_ = 0;
};

inline bool has_sign(double value) {
#if ESPALIER_BUILTINS
  return __builtin_signbit(value) != 0;
#else
  return value < 0 || (!(value > 0) && 1 / value < 0);
#endif
}

inline void print_real(const directive &spec, double value, sink_ref sink) {
  const char *const sign = sign_of(spec, has_sign(value));
  const bool upper = spec.conversion < 'a', alternate = (spec.flags & directive::alternate) != 0;
  value = has_sign(value) ? -value : value;
  if (!(value - value <= 0))
    return print_text(spec, sign, value > 0 ? (upper ? "INF" : "inf") : (upper ? "NAN" : "nan"), 3,
                      sink);

  decimal number(value);
  const bool general = !is_one_of(spec.conversion, "fFeE");
  bool scientific = is_one_of(spec.conversion, "eE");
  int precision = spec.precision < 0 ? 6 : spec.precision;
  precision -= general && precision != 0 ? 1 : 0;
  number.round_at((general || scientific ? number.exponent() : 0) - precision);
  const int exponent = number.exponent();
  if (general) {
    scientific = exponent < -4 || exponent > precision;
    precision -= scientific ? 0 : exponent;
  }
  const int units = scientific ? exponent : 0, first = exponent > units ? exponent : units;
  while (general && !alternate && precision != 0 && number.digit(units - precision) == '0')
    --precision;

  const bool point = precision != 0 || alternate;
  const int size = exponent < 0 ? -exponent : exponent;
  const int length = first - units + 1 + (point ? 1 : 0) + precision +
                     (!scientific  ? 0
                      : size < 100 ? 4
                                   : 5);
  const size_t after =
      start_field(spec, sign, static_cast<size_t>(length), /*pads_with_zeros=*/true, sink);
  for (int power = first; power >= units - precision; --power) {
    repeat(number.digit(power), 1, sink);
    repeat('.', point && power == units ? 1 : 0, sink);
  }
  if (scientific) {
    repeat(upper ? 'E' : 'e', 1, sink);
    repeat(exponent < 0 ? '-' : '+', 1, sink);
    for (int unit = size < 100 ? 10 : 100; unit != 0; unit /= 10)
      repeat(static_cast<char>('0' + size / unit % 10), 1, sink);
  }
  repeat(' ', after, sink);
}

} // namespace v1
} // namespace espalier

#endif
