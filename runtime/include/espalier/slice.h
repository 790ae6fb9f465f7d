// Entries `first` onwards of a list that several tables share, and with it one dictionary.
#ifndef ESPALIER_SLICE_H
#define ESPALIER_SLICE_H

#include "text_table.h"

namespace espalier {
namespace v1 {

template <class Layout, class List> struct slice : store_traits {
  Layout layout;
  List list;

  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return list.copy(static_cast<size_t>(layout.first + rank), out, capacity);
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    list.write(static_cast<size_t>(layout.first + rank), sink_ref::to(sink));
  }
};

} // namespace v1
} // namespace espalier

#endif
