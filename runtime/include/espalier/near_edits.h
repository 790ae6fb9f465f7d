// The guide of near.h for other edits: of UTF-8 characters in place of bytes, or with a swap of two
// neighbours as one (Damerau, 1964), which no other edit touches (Hyyrö, 2003).
//
// A unit is a byte, or the bytes of a character from the lowest up. Keys are valid UTF-8, and in
// the text each byte that is not is a unit of its own.
#ifndef ESPALIER_NEAR_EDITS_H
#define ESPALIER_NEAR_EDITS_H

#include "near.h"

namespace espalier {
namespace v1 {

template <bool Characters, bool Swaps> struct edit_rules {
  static constexpr bool characters = Characters;
  static constexpr bool swaps = Swaps;
};

/// After some bytes of a key.
struct edit_state {
  /// A row in each byte, as in near.h; and the bits that have seen the first half of a swap.
  uint32_t rows, swapping;
  /// The units that are whole, and what there is of the next.
  uint32_t count, partial, partial_bits;
};

/// The bits of the character that starts with this byte.
ESPALIER_INLINE uint32_t character_bits(uint32_t lead) {
  return lead < 0xC0 ? 8U : lead < 0xE0 ? 16U : lead < 0xF0 ? 24U : 32U;
}

/// Returns their number, or npos if that is above `capacity`.
template <class Layout, class Rules>
ESPALIER_INLINE size_t split_into_units(const Layout &layout, Rules rules, const char *text,
                                        size_t length, uint32_t *units, size_t capacity) {
  size_t count = 0;
  for (size_t at = 0; at != length; ++count) {
    if (count == capacity)
      return npos;
    const uint32_t lead = key_byte(layout, text, at++),
                   wanted = rules.characters ? character_bits(lead) : 8U;
    uint32_t unit = lead, bits = 8;
    size_t end = at;
    for (; bits != wanted && end != length && (text[end] & 0xC0) == 0x80; bits += 8)
      unit |= uint32_t{static_cast<byte>(text[end++])} << bits;
    units[count] = bits == wanted ? unit : lead;
    at = bits == wanted ? end : at;
  }
  return count;
}

template <class Rules, class Found> struct edit_guide {
  Rules rules;
  const uint32_t *text;
  size_t length;
  unsigned edits;
  /// One for each depth.
  edit_state *states;
  Found found;

  ESPALIER_INLINE void start() { states[0] = {first_rows & bits_within(length, 0), 0, 0, 0, 0}; }

  ESPALIER_INLINE uint32_t wanted(size_t depth, uint32_t least) const {
    const edit_state at = states[depth];
    if (edits != 0 && row_of(at.rows, edits - 1) != 0)
      return any_label;
    uint32_t first = no_label;
    for (uint32_t bits = row_of(at.rows, edits), k = at.count; bits != 0; bits >>= 1, ++k)
      if ((bits & 1) != 0 && k - 3 < length &&
          low_bits(text[k - 3], at.partial_bits) == at.partial) {
        const uint32_t next = text[k - 3] >> at.partial_bits & 255;
        first = next >= least && next < first ? next : first;
      }
    return first;
  }

  ESPALIER_INLINE bool enter(size_t depth, byte next) {
    const edit_state at = states[depth];
    const uint32_t unit = at.partial | uint32_t{next} << at.partial_bits;
    if (rules.characters && at.partial_bits + 8 != character_bits(unit & 255)) {
      states[depth + 1] = {at.rows, at.swapping, at.count, unit, at.partial_bits + 8};
      return true;
    }
    uint32_t equal = 0;
    for (uint32_t k = 3 - edits; k <= 3 + edits; ++k)
      equal |= uint32_t{at.count + k - 3 < length && text[at.count + k - 3] == unit} << k;
    // A swap starts with the unit after the one that is due, and ends with the one before.
    const uint32_t swapped = at.swapping & (equal << 1 & 127) * 0x01010101;
    const uint32_t swapping = rules.swaps ? (at.rows & (equal >> 1) * 0x01010101) << 8 : 0;
    const uint32_t rows =
        next_rows(at.rows, equal, swapped) & bits_within(length, static_cast<size_t>(at.count) + 1);
    states[depth + 1] = {rows, swapping, at.count + 1, 0, 0};
    return row_of(rows, edits) != 0;
  }

  ESPALIER_INLINE bool arrive(size_t depth, uint32_t rank) {
    const size_t bit = length + 3 - static_cast<size_t>(states[depth].count);
    for (unsigned distance = 0; bit <= 6 && distance <= edits; ++distance)
      if ((row_of(states[depth].rows, distance) >> bit & 1) != 0)
        return found(depth, rank, distance);
    return true;
  }
};

} // namespace v1
} // namespace espalier

#endif
