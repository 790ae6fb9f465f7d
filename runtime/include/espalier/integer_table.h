// The operations of an integer table, over the decoders of numbers.h. A value, as 64 bits of two's
// complement, is base + stride * number.
#ifndef ESPALIER_INTEGER_TABLE_H
#define ESPALIER_INTEGER_TABLE_H

#include "numbers.h"

namespace espalier {
namespace v1 {

/// False if no number up to the greatest stands for `value`.
template <class Layout>
ESPALIER_INLINE bool number_of(const Layout &layout, uint64_t value, uint64_t &number) {
  number = (value - layout.base) / layout.stride;
  return layout.size != 0 && (value - layout.base) % layout.stride == 0 &&
         number <= layout.greatest;
}

/// Sorted keys. Order maps ids to ranks and back, and Repeats has each key's occurrences less one.
template <class Layout, class Keys, class Order, class Repeats> struct integer_table {
  Layout layout;
  Keys keys;
  Order order;
  Repeats repeats;

  ESPALIER_INLINE bool contains(uint64_t value) const {
    if (layout.finds_ranks)
      return rank_of(value) != npos;
    uint64_t number = 0;
    return number_of(layout, value, number) && keys.search(number).found;
  }

  ESPALIER_INLINE size_t find(uint64_t value) const {
    const size_t rank = rank_of(value);
    return rank == npos ? npos : order.index_of(rank);
  }

  ESPALIER_INLINE size_t count(uint64_t value) const {
    const size_t rank = rank_of(value);
    if (rank == npos)
      return 0;
    if (!layout.keys_repeat)
      return static_cast<size_t>(repeats.at(rank)) + 1;
    const uint64_t number = (value - layout.base) / layout.stride;
    return (number == layout.greatest ? static_cast<size_t>(layout.size)
                                      : search(number + 1).rank) -
           rank;
  }

  ESPALIER_INLINE size_t find_at_most(uint64_t value) const {
    if (layout.size == 0 || is_before(value))
      return npos;
    const uint64_t number = (value - layout.base) / layout.stride;
    const place above = search(number < layout.greatest ? number : uint64_t{layout.greatest});
    if (above.found)
      return order.index_of(above.rank);
    if (above.rank == 0)
      return npos;
    return order.index_of(layout.keys_repeat ? search(keys.at(above.rank - 1)).rank
                                             : above.rank - 1);
  }

  ESPALIER_INLINE size_t find_at_least(uint64_t value) const {
    const uint64_t distance = is_before(value) ? 0 : value - layout.base;
    const uint64_t number = distance / layout.stride + (distance % layout.stride != 0 ? 1 : 0);
    return layout.size == 0 || number > layout.greatest ? npos
                                                        : order.index_of(search(number).rank);
  }

  /// The value for `id`, or 0 if there is no such id.
  ESPALIER_OUTLINE uint64_t get(size_t id) const {
    if (id >= layout.size)
      return 0;
    return layout.base + layout.stride * keys.at(static_cast<size_t>(order.at(id)));
  }

  ESPALIER_INLINE bool next(number_cursor &at, byte *buffer) const {
    if (layout.repeats_in_each && at.repeats != 0) {
      --at.repeats;
      return true;
    }
    if (layout.size == 0 || at.index == (layout.repeats_in_each ? layout.key_count : layout.size))
      return false;
    at.value =
        layout.reordered ? get(at.index) : layout.base + layout.stride * keys.next(at, buffer);
    if (layout.repeats_in_each)
      at.repeats = static_cast<size_t>(repeats.at(at.index));
    ++at.index;
    return true;
  }

private:
  ESPALIER_INLINE bool is_before(uint64_t value) const {
    return (value ^ layout.sign) < (layout.base ^ layout.sign);
  }

  ESPALIER_OUTLINE place search(uint64_t number) const { return keys.search(number); }

  ESPALIER_INLINE size_t rank_of(uint64_t value) const {
    uint64_t number = 0;
    if (!number_of(layout, value, number))
      return npos;
    const place result = search(number);
    return result.found ? result.rank : npos;
  }
};

} // namespace v1
} // namespace espalier

#endif
