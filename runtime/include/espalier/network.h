// A permutation as the switches of a Waksman network of any size (Beauquier and Darrot, 2002). It
// takes about half a bit an element more than log2(n!), and is followed either way in 2 log2(n)
// steps.
//
//   network(n) = in:n/2  out:(n-1)/2  network(n/2)  network(n - n/2)
//
// Switch k joins wires 2k and 2k + 1 to wire k of the two halves, crossed if its bit is set. A
// switch that is not stored is crossed. For two elements, the one bit says whether they swap back.
#ifndef ESPALIER_NETWORK_H
#define ESPALIER_NETWORK_H

#include "numbers.h"

namespace espalier {
namespace v1 {

/// The switches in a network of `size` wires.
ESPALIER_INLINE uint32_t network_bits(uint32_t size) {
  uint32_t levels = 0;
#if ESPALIER_BUILTINS && (defined(__x86_64__) || defined(__aarch64__))
  levels = static_cast<uint32_t>(31 - __builtin_clz(2 * size - 1));
#else
  while ((size - 1) >> levels != 0)
    ++levels;
#endif
  return size * levels + 1 - (uint32_t{1} << levels);
}

template <class Layout> struct network {
  Layout layout;

  ESPALIER_INLINE uint64_t at(size_t index) const { return follow(index, /*backwards=*/false); }
  ESPALIER_INLINE size_t index_of(size_t number) const {
    return follow(number, /*backwards=*/true);
  }

private:
  struct column {
    uint32_t first, count;
  };

  ESPALIER_INLINE uint32_t crossed(column switches, uint32_t index) const {
    return field_at(layout.data(), switches.first + index, 1) | (index >= switches.count ? 1 : 0);
  }

  ESPALIER_OUTLINE size_t follow(size_t start, bool backwards) const {
    column way_out[25];
    uint32_t wire = static_cast<uint32_t>(start), depth = 0, halves = 0;
    for (uint32_t first = 0, size = layout.count; size > 1; wire /= 2) {
      const column in{first, size / 2}, out{first + size / 2, (size - 1) / 2};
      way_out[depth++] = backwards ? in : out;
      const uint32_t lower = (wire & 1) ^ crossed(backwards ? out : in, wire / 2);
      halves = 2 * halves + lower;
      first += size - 1 + lower * network_bits(size / 2);
      size = (size + lower) / 2;
    }
    for (; depth != 0; halves /= 2)
      wire = 2 * wire + ((halves & 1) ^ crossed(way_out[--depth], wire));
    return static_cast<size_t>(wire);
  }
};

} // namespace v1
} // namespace espalier

#endif
