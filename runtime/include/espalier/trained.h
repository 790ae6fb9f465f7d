// Entries in the phrases of a dictionary that many tables can share; see phrase_book.h.
//
//   data  = offsets entry*       only every 2^sample_log-th entry has an offset
//   entry = code* code-of-a-piece-with-a-mark
#ifndef ESPALIER_TRAINED_H
#define ESPALIER_TRAINED_H

#include "api.h"
#include "expanding.h"
#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout, class Book> struct trained : expanding_store<trained<Layout, Book>> {
  Layout layout;
  Book book;

  ESPALIER_OUTLINE size_t expand(size_t rank, char *out, size_t capacity,
                                 const sink_ref *sink) const {
    const window target{out, 0, capacity};
    uint32_t bit = offset_at(layout, rank >> layout.sample_log);
    uint32_t to_skip = low_bits(rank, layout.sample_log);
    for (size_t length = 0;;) {
      const auto part = book.next(layout.data() + layout.stream, bit);
      if (to_skip != 0) {
        to_skip -= part.mark;
        continue;
      }
      if (sink)
        write_span(part.bytes, *sink);
      for (size_t i = 0; i != part.bytes.length; ++i)
        target.put(length++, part.bytes.text[i]);
      if (part.mark != 0)
        return length;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
