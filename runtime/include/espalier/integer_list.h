// An integer table that is one sequence in the order of its ids, and is searched by a scan.
#ifndef ESPALIER_INTEGER_LIST_H
#define ESPALIER_INTEGER_LIST_H

#include "integer_table.h"

namespace espalier {
namespace v1 {

template <class Layout, class Numbers> struct integer_list {
  Layout layout;
  Numbers numbers;

  ESPALIER_INLINE bool contains(uint64_t value) const { return find(value) != npos; }
  ESPALIER_INLINE size_t find(uint64_t value) const { return find_from(0, value); }

  ESPALIER_INLINE size_t count(uint64_t value) const {
    size_t found = 0;
    for (size_t id = 0; (id = find_from(id, value)) != npos; ++id)
      ++found;
    return found;
  }

  /// The value for `id`, or 0 if there is no such id.
  ESPALIER_INLINE uint64_t get(size_t id) const {
    return id < layout.size ? layout.base + layout.stride * numbers.at(id) : 0;
  }

  ESPALIER_INLINE bool next(number_cursor &at, byte *buffer) const {
    if (layout.size == 0 || at.index == layout.size)
      return false;
    at.value = layout.base + layout.stride * numbers.next(at, buffer);
    ++at.index;
    return true;
  }

private:
  ESPALIER_OUTLINE size_t find_from(size_t id, uint64_t value) const {
    for (; id < layout.size; ++id)
      if (get(id) == value)
        return id;
    return npos;
  }
};

} // namespace v1
} // namespace espalier

#endif
