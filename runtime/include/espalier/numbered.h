// Keys of a few fixed forms, each as one number in a set of numbers.h. A form has a length and an
// alphabet for each position, so a constant byte takes no bits, and a digit log2(10).
//
//   data     = form*
//   form     = length:8 bytes:16 base:64 position*      the last position first
//   position = radix-1:8 (first:8 last:8)*              as many ranges as make up the radix
//
//   A-7, B-0, B-9:   form [AB] - [079], numbers 1, 3, 5
#ifndef ESPALIER_NUMBERED_H
#define ESPALIER_NUMBERED_H

#include "numbers.h"
#include "text.h"

namespace espalier {
namespace v1 {

constexpr uint32_t form_header_bytes = 11;

template <class Layout, class Numbers> struct numbered : windowed_store<numbered<Layout, Numbers>> {
  Layout layout;
  Numbers numbers;

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    uint64_t number = 0;
    auto form = layout.data();
    for (uint32_t left = layout.form_count; form[0] != length || !number_in(form, key, number);
         form = after(form))
      if (--left == 0)
        return npos;
    if (number - layout.least > layout.greatest)
      return npos;
    const place result = numbers.search(number - layout.least);
    return result.found ? result.rank : npos;
  }

  ESPALIER_OUTLINE size_t read(size_t rank, window target) const {
    uint64_t number = numbers.at(rank) + layout.least;
    auto form = layout.data();
    for (uint32_t left = layout.form_count; --left != 0 && base_of(after(form)) <= number;)
      form = after(form);
    number -= base_of(form);
    auto position = form + form_header_bytes;
    for (size_t i = form[0]; i-- != 0;) {
      const uint32_t radix = position[0] + 1U, digit = static_cast<uint32_t>(number % radix);
      number /= radix;
      position = position + 1;
      for (uint32_t passed = 0; passed != radix;
           passed += span_of(position), position = position + 2)
        if (digit - passed < span_of(position))
          target.put(i, static_cast<byte>(position[0] + digit - passed));
    }
    return form[0];
  }

private:
  using bytes = bytes_of<Layout>;

  ESPALIER_INLINE static bytes after(bytes form) { return form + load<uint16_t>(form + 1); }
  ESPALIER_INLINE static uint32_t span_of(bytes range) { return range[1] + 1U - range[0]; }
  ESPALIER_INLINE uint64_t base_of(bytes form) const {
    return layout.form_count == 1 ? 0 : load<uint64_t>(form + 3);
  }

  ESPALIER_INLINE bool number_in(bytes form, const char *key, uint64_t &number) const {
    number = base_of(form);
    uint64_t weight = 1;
    auto position = form + form_header_bytes;
    for (size_t i = form[0]; i-- != 0;) {
      const uint32_t radix = position[0] + 1U, letter = key_byte(layout, key, i);
      uint32_t digit = radix;
      position = position + 1;
      for (uint32_t passed = 0; passed != radix;
           passed += span_of(position), position = position + 2)
        digit = letter - position[0] < span_of(position) ? passed + letter - position[0] : digit;
      if (digit == radix)
        return false;
      number += weight * digit;
      weight *= radix;
    }
    return true;
  }
};

} // namespace v1
} // namespace espalier

#endif
