// A set of integers as its ranges, however many values those have. A value is first + number.
// Lasts has the last number of each range and of each gap between, and Totals the last id of each
// range; both less `first_last`.
//
//   10..12, 20..29:   first 10, first_last 2, lasts 0 7 17, totals 0 10
#ifndef ESPALIER_RANGE_SET_H
#define ESPALIER_RANGE_SET_H

#include "numbers.h"

namespace espalier {
namespace v1 {

template <class Layout, class Lasts, class Totals> struct range_set {
  Layout layout;
  Lasts lasts;
  Totals totals;

  ESPALIER_INLINE bool contains(uint64_t value) const {
    return is_inside(value) && piece_of(value) % 2 == 0;
  }
  ESPALIER_INLINE size_t count(uint64_t value) const { return contains(value) ? 1 : 0; }

  ESPALIER_INLINE size_t find(uint64_t value) const {
    const place at_most = is_inside(value) ? locate(value) : place{0, false};
    return at_most.found ? at_most.rank : npos;
  }

  ESPALIER_INLINE size_t find_at_most(uint64_t value) const {
    return is_before(value)   ? npos
           : is_inside(value) ? locate(value).rank
                              : static_cast<size_t>(layout.size - 1);
  }

  ESPALIER_INLINE size_t find_at_least(uint64_t value) const {
    if (!is_inside(value))
      return is_before(value) ? 0 : npos;
    const place at_most = locate(value);
    return at_most.rank + (at_most.found ? 0 : 1);
  }

  /// The value for `id`, or 0 if there is no such id.
  ESPALIER_INLINE uint64_t get(size_t id) const {
    if (id >= layout.size)
      return 0;
    const size_t range = totals.search(reduced(id)).rank;
    return layout.first + id + skipped(range);
  }

  ESPALIER_INLINE bool next(number_cursor &at, byte *) const {
    if (at.index != 0 && at.number != at.last) {
      ++at.number;
    } else if (at.index == layout.range_count) {
      return false;
    } else {
      at.number = at.index == 0 ? 0 : last_of(2 * at.index - 1) + 1;
      at.last = last_of(2 * at.index++);
    }
    at.value = layout.first + at.number;
    return true;
  }

  ESPALIER_INLINE bool next_range(range_cursor &at, byte *buffer) const {
    while (at.ends.index != 2 * layout.range_count - 1) {
      at.first = at.ends.index == 0 ? layout.first : at.last + 1;
      at.last = layout.first + layout.first_last + lasts.next(at.ends, buffer);
      if (at.ends.index++ % 2 == 0)
        return true;
    }
    return false;
  }

private:
  ESPALIER_INLINE bool is_inside(uint64_t value) const {
    return value - layout.first <= layout.greatest;
  }
  ESPALIER_INLINE bool is_before(uint64_t value) const {
    return (value ^ layout.sign) < (layout.first ^ layout.sign);
  }
  ESPALIER_INLINE uint64_t reduced(uint64_t number) const {
    return number < layout.first_last ? 0 : number - layout.first_last;
  }

  ESPALIER_OUTLINE size_t piece_of(uint64_t value) const {
    return lasts.search(reduced(value - layout.first)).rank;
  }
  ESPALIER_OUTLINE uint64_t last_of(size_t piece) const {
    return layout.first_last + lasts.at(piece);
  }
  ESPALIER_OUTLINE uint64_t last_id(size_t range) const {
    return layout.first_last + totals.at(range);
  }
  /// How many numbers before this range are in gaps.
  ESPALIER_INLINE uint64_t skipped(size_t range) const {
    return last_of(2 * range) - last_id(range);
  }

  /// The id of the greatest member up to `value`, and whether it is that.
  ESPALIER_OUTLINE place locate(uint64_t value) const {
    const size_t piece = piece_of(value);
    return {static_cast<size_t>(piece % 2 != 0 ? last_id(piece / 2)
                                               : value - layout.first - skipped(piece / 2)),
            piece % 2 == 0};
  }
};

} // namespace v1
} // namespace espalier

#endif
