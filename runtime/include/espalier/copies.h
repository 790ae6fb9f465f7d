// Entries as phrases and as copies from earlier entries, in cells.h's blocks of 2^block_log.
//
//   data = dictionary code offsets block*
#ifndef ESPALIER_COPIES_H
#define ESPALIER_COPIES_H

#include "cells.h"
#include "expanding.h"

namespace espalier {
namespace v1 {

template <class Layout> struct copies : expanding_store<copies<Layout>> {
  Layout layout;

  ESPALIER_OUTLINE size_t expand(size_t rank, char *out, size_t capacity,
                                 const sink_ref *sink) const {
    output to{out, capacity, 0, sink};
    cell_reader<Layout>{layout}.read_entry(to, static_cast<uint32_t>(rank >> layout.block_log),
                                           low_bits(rank, layout.block_log));
    return to.length;
  }

private:
  struct output {
    char *out;
    size_t capacity, length;
    const sink_ref *sink;

    ESPALIER_INLINE bool take(const Layout &fields, piece<Layout> part) {
      if (sink)
        write_span(part.bytes, *sink);
      else
        window{out, 0, capacity}.put(length, part.bytes, fields.piece_block);
      length += part.bytes.length;
      return true;
    }
  };
};

} // namespace v1
} // namespace espalier

#endif
