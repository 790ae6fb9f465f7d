// The minimal representations of Pâris (1975, chapter 4), high bit of each byte first.
//
// Sorted numbers are their gaps, each in the Huffman code for its probabilities given all that came
// before; the decoder builds that code anew for every number. A forced choice takes no bits.
//
//   {1, 3, 5} of 1..5:   0 (6/10)   10 (2/6)   1 (1/2)
//
// Numbers in a given order take the bits of a number below `universe`. If they are distinct, each
// is its place among those not yet used, so the universe shrinks by one a number.
#ifndef ESPALIER_MINIMAL_CLASSIC_H
#define ESPALIER_MINIMAL_CLASSIC_H

#include "numbers.h"

namespace espalier {
namespace v1 {

/// Sets lengths[gap] for the `choices` gaps that can come before the first of `count` distinct
/// numbers. The weights are his recurrence to 40 bits. They fall, so the code needs no sort and no
/// more room (Moffat and Katajainen, 1995).
inline void gap_code_lengths(uint64_t *lengths, size_t choices, size_t count) {
  uint64_t *const node = lengths;
  node[0] = choices == 1 ? 0 : uint64_t{1} << 40;
  if (choices == 1)
    return;
  for (size_t gap = 1; gap != choices; ++gap) {
    const uint64_t weight = node[gap - 1] * (choices - gap) / (choices + count - 1 - gap);
    node[gap] = weight != 0 ? weight : 1;
  }
  // Inner nodes take the places from the end down to 1, and then hold their parents' places.
  size_t leaves = choices, inner = choices - 1;
  for (size_t made = choices - 1; made != 0; --made) {
    uint64_t sum = 0;
    for (int child = 0; child != 2; ++child)
      if (leaves == 0 || (inner > made && node[inner] < node[leaves - 1])) {
        sum += node[inner];
        node[inner--] = made;
      } else {
        sum += node[--leaves];
      }
    node[made] = sum;
  }
  node[1] = 0;
  for (size_t i = 2; i != choices; ++i)
    node[i] = node[static_cast<size_t>(node[i])] + 1;
  for (size_t open = 1, depth = 0, parent = 1, leaf = 0; open != 0; ++depth) {
    size_t parents = 0;
    for (; parent != choices && node[parent] == depth; ++parent)
      ++parents;
    for (; open > parents; --open)
      lengths[leaf++] = depth;
    open = 2 * parents;
  }
}

template <class Layout> struct minimal_classic {
  Layout layout;

  ESPALIER_OUTLINE uint64_t at(size_t index) const {
    if (!layout.sorted)
      return ordered_at(index);
    number_cursor from;
    for (; next(from, nullptr), from.index != index;)
      ++from.index;
    return from.number;
  }

  ESPALIER_OUTLINE uint64_t next(number_cursor &from, byte *) const {
    if (!layout.sorted)
      return at(from.index);
    if (layout.universe == 1)
      return from.number = 0;
    const size_t least = from.index == 0 ? 0 : static_cast<size_t>(from.number + layout.distinct);
    const size_t count = static_cast<size_t>(layout.count - from.index);
    // A compiler cannot tell that the second is only written if there are two choices.
    uint64_t lengths[Layout::capacity < 2 ? 2 : Layout::capacity];
    const size_t choices =
        static_cast<size_t>(layout.universe - least - (layout.distinct ? count - 1 : 0));
    gap_code_lengths(lengths, choices, count);
    // `code` counts from the first code of the current length.
    size_t gap = 0;
    for (size_t length = 0, code = 0;; ++length, code = 2 * code + bit_at(from.bit++)) {
      for (; lengths[gap] == length; ++gap, --code)
        if (code == 0)
          return from.number = least + gap;
    }
  }

  ESPALIER_INLINE place search(uint64_t number) const {
    number_cursor from;
    while (next(from, nullptr) < number)
      ++from.index;
    return {from.index, from.number == number};
  }

private:
  ESPALIER_INLINE size_t bit_at(uint32_t position) const {
    return static_cast<size_t>(layout.data()[position / 8] >> (7 - position % 8) & 1);
  }

  ESPALIER_INLINE uint32_t width_of(size_t index) const {
    uint32_t width = 0;
    while ((layout.universe - 1 - (layout.distinct ? index : 0)) >> width != 0)
      ++width;
    return width;
  }

  ESPALIER_INLINE uint64_t ordered_at(size_t index) const {
    uint32_t end = 0;
    for (size_t i = 0; i <= index; ++i)
      end += width_of(i);
    uint64_t number = 0;
    for (size_t i = index;; --i) {
      uint64_t stored = 0;
      for (uint32_t position = end - width_of(i); position != end; ++position)
        stored = 2 * stored + bit_at(position);
      number = i == index ? stored : number + (number >= stored ? 1 : 0);
      if (i == 0 || !layout.distinct)
        return number;
      end -= width_of(i);
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
