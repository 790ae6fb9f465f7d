// Sorted frames with a guide, which takes the first steps of a search among many blocks at once.
//
//   data = frames guide*
//
// The high bits of a number choose an entry of the guide. Its block is among the `window` blocks
// from that one on.
#ifndef ESPALIER_GUIDED_H
#define ESPALIER_GUIDED_H

#include "frames.h"

namespace espalier {
namespace v1 {

template <class Layout> struct guided : frames<Layout> {
  using frames<Layout>::layout;

  ESPALIER_INLINE place search(uint64_t number) const {
    const uint32_t first = element_at(layout.data() + layout.guide, layout.guide_bits,
                                      static_cast<size_t>(number >> layout.guide_shift));
    return this->search_among(static_cast<size_t>(first), static_cast<size_t>(layout.window),
                              number);
  }
};

} // namespace v1
} // namespace espalier

#endif
