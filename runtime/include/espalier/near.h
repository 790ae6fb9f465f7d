// A guide for walk.h to the keys within a few edits of a text (Levenshtein, 1965), with the
// automaton's states as bits (Wu and Manber, 1992).
//
// After `depth` bytes of a key, bit k of row e is set if at most e edits make them the first
// depth + k - 3 bytes of the text. For the text "cat" and one edit:
//
//   key so far   ""       "c"        "cu"
//   row 0        ""       "c"
//   row 1        "" "c"   "" "c" "ca"   "c" "ca"
#ifndef ESPALIER_NEAR_H
#define ESPALIER_NEAR_H

#include "walk.h"

namespace espalier {
namespace v1 {

constexpr unsigned most_edits = 3;

/// Before any byte of a key.
constexpr uint32_t first_rows = 0x78381808;

ESPALIER_INLINE uint32_t row_of(uint32_t rows, unsigned edit) { return rows >> 8 * edit & 255; }

/// The bits that do not stand for more than a whole text of this length.
ESPALIER_INLINE uint32_t bits_within(size_t length, size_t depth) {
  const size_t count = depth > length + 3 ? 0 : length + 4 - depth;
  return (count < 7 ? (uint32_t{1} << count) - 1 : 127) * uint32_t{0x01010101};
}

/// `equal` has the bits at which the text has the key's next byte, and `more` any further states.
ESPALIER_INLINE uint32_t next_rows(uint32_t before, uint32_t equal, uint32_t more, unsigned edits) {
  // A match keeps its row. A byte that is replaced, or is one too many, moves to the next.
  uint32_t after = (before & equal * 0x01010101) | before << 8 | (before << 7 & 0x7f7f7f00) | more;
  // So does each byte of the text that is left out.
  for (unsigned edit = 0; edit != edits; ++edit)
    after |= after << 9 & 0x7f7f7f00;
  return after;
}

/// `Found` is called with a key's length, rank and distance, and returns whether to go on.
template <class Layout, class Found> struct near_guide {
  const Layout &layout;
  const char *text;
  size_t length;
  unsigned edits;
  /// For each depth, a row in each byte.
  uint32_t *rows;
  Found found;

  ESPALIER_INLINE void start() { rows[0] = first_rows & bits_within(length, 0); }

  ESPALIER_INLINE uint32_t wanted(size_t depth, uint32_t least) const {
    if (edits != 0 && row(depth, edits - 1) != 0)
      return any_label;
    uint32_t first = no_label;
    for (uint32_t bits = row(depth, edits), k = 0; bits != 0; bits >>= 1, ++k)
      if ((bits & 1) != 0 && depth + k - 3 < length) {
        const uint32_t next = key_byte(layout, text, static_cast<size_t>(depth + k - 3));
        first = next >= least && next < first ? next : first;
      }
    return first;
  }

  ESPALIER_INLINE bool enter(size_t depth, byte next) {
    uint32_t equal = 0;
    for (uint32_t k = 3 - edits; k <= 3 + edits; ++k)
      equal |= uint32_t{depth + k - 3 < length &&
                        key_byte(layout, text, static_cast<size_t>(depth + k - 3)) == next}
               << k;
    rows[depth + 1] = next_rows(rows[depth], equal, 0, edits) & bits_within(length, depth + 1);
    return row(depth + 1, edits) != 0;
  }

  ESPALIER_INLINE bool arrive(size_t depth, uint32_t rank) {
    if (length + 3 - depth > 6)
      return true;
    for (unsigned distance = 0; distance <= edits; ++distance)
      if ((row(depth, distance) >> (length + 3 - depth) & 1) != 0)
        return found(depth, rank, distance);
    return true;
  }

private:
  ESPALIER_INLINE uint32_t row(size_t depth, unsigned edit) const {
    return row_of(rows[depth], edit);
  }
};

} // namespace v1
} // namespace espalier

#endif
