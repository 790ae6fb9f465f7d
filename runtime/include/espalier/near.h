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

#include "hashing.h"
#include "numbers.h"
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
ESPALIER_INLINE uint32_t next_rows(uint32_t before, uint32_t equal, uint32_t more) {
  // A match keeps its row. A byte that is replaced, or is one too many, moves to the next.
  uint32_t after = (before & equal * 0x01010101) | before << 8 | (before << 7 & 0x7f7f7f00) | more;
  // So does each byte of the text that is left out.
  after |= after << 9 & 0x7f7f7f00;
  return after | (after << 18 & 0x7c7c0000);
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

  /// A text of under eight bytes.
  uint64_t whole;

  ESPALIER_INLINE void start() {
    rows[0] = first_rows & bits_within(length, 0);
    for (size_t i = length < 8 ? length : 0; i-- != 0;)
      whole = whole << 8 | key_byte(layout, text, i);
  }

  ESPALIER_INLINE uint32_t wanted(size_t depth, uint32_t least) const {
    if (edits != 0 && row(depth, edits - 1) != 0)
      return any_label;
    uint32_t first = no_label - least;
    const uint64_t bytes = around(depth);
    for (uint32_t bits = row(depth, edits) & bits_within(length, depth + 1); bits != 0;
         bits &= bits - 1) {
      // A byte below `least` wraps around.
      const uint32_t above = static_cast<byte>(bytes >> 8 * lowest_one(bits)) - least;
      first = above < first ? above : first;
    }
    return first + least;
  }

  ESPALIER_INLINE bool enter(size_t depth, byte next) {
    // Bytes that are equal become zeros. Each of those gets its high bit, and a product gathers
    // them.
    const uint64_t ones = 0x0101010101010101, low = 127 * ones,
                   unlike = around(depth) ^ next * ones;
    const uint64_t zeros = ~(((unlike & low) + low) | unlike | low);
    const uint32_t equal = static_cast<uint32_t>(zeros * 0x0002040810204081 >> 56) & 127;
    rows[depth + 1] = next_rows(rows[depth], equal, 0) & bits_within(length, depth + 1);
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
  /// The bytes of the text from depth - 3 on. Outside the text they are any, as no state lies
  /// there.
  ESPALIER_INLINE uint64_t around(size_t depth) const {
    uint64_t bytes = whole;
    size_t first = 0;
    if (length >= 8) {
      first = depth < 3 ? 0 : depth - 3;
      first = first < length - 8 ? first : length - 8;
      bytes = key_word(text + first, layout.fold);
    }
    const size_t shift = 8 * (depth - 3 - first);
    return bytes >> shift % 64 | bytes << (0 - shift) % 64;
  }

  ESPALIER_INLINE uint32_t row(size_t depth, unsigned edit) const {
    return row_of(rows[depth], edit);
  }
};

} // namespace v1
} // namespace espalier

#endif
