// For stores that decode an entry in one function, whether to a buffer or to a sink:
//
//   size_t expand(rank, out, capacity, const sink_ref *sink)   the length; `sink` may be null
#ifndef ESPALIER_EXPANDING_H
#define ESPALIER_EXPANDING_H

#include "api.h"
#include "text.h"

namespace espalier {
namespace v1 {

template <class Store> struct expanding_store : store_traits {
  ESPALIER_INLINE size_t get(size_t rank, char *out, size_t capacity) const {
    return static_cast<const Store *>(this)->expand(rank, out, capacity, nullptr);
  }

  template <class Sink> ESPALIER_INLINE void write(size_t rank, Sink &sink) const {
    const sink_ref any = sink_ref::to(sink);
    static_cast<const Store *>(this)->expand(rank, nullptr, 0, &any);
  }
};

} // namespace v1
} // namespace espalier

#endif
