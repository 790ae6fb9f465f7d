// Entries as nested phrases in a prefix code: the compact form of phrase extraction.
//
//   data  = dictionary code offsets entry*
//   entry = token* closing-token
//
// Closing tokens, and no others, return the code to state 0, so an entry can be skipped without
// expanding it. Only every 2^sample_log-th entry has an offset. For entry 6 with sample_log 2:
//
//   start at offset 1, pass state 0 twice, expand tokens until it comes again
#ifndef ESPALIER_PHRASES_H
#define ESPALIER_PHRASES_H

#include "dictionary.h"
#include "expanding.h"

namespace espalier {
namespace v1 {

template <class Layout> struct phrases : expanding_store<phrases<Layout>> {
  Layout layout;

  /// One copy of the decoder serves both buffers and sinks.
  ESPALIER_OUTLINE size_t expand(size_t rank, char *out, size_t capacity,
                                 const sink_ref *sink) const {
    const window target{out, 0, capacity};
    size_t length = 0;
    token_position at = start_tokens(layout, offset_at(layout, rank >> layout.sample_log));
    uint32_t to_skip = low_bits(rank, layout.sample_log);
    uint32_t pending[phrase_position::max_depth], depth = 0;
    // One token is read ahead, which hides its latency behind the expansion of the last.
    for (uint32_t token = no_token;;) {
      const bool closes = at.state == 0;
      const uint32_t ahead = read_token(layout, at);
      if (token != no_token) {
        for (;; token = pending[--depth]) {
          const auto bytes = open_phrase(layout, token, pending, depth).bytes;
          if (sink)
            write_span(bytes, *sink);
          else
            target.put(length, bytes, layout.piece_block);
          length += bytes.length;
          if (depth == 0)
            break;
        }
        if (closes)
          return length;
      }
      if (to_skip == 0)
        token = ahead;
      else
        to_skip -= at.state == 0 ? 1 : 0;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
