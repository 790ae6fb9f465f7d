// The phrases that tokens stand for. Tokens below piece_count are pieces: bytes in a pool, and
// perhaps a mark that ends an entry. The others are rules: one phrase followed by another.
//
//   data  = pool ... piece* rule*
//   piece = length:piece_length_bits mark:mark_bits offset:piece_offset_bits
//   rule  = first:token_bits second:token_bits
//
//   pool    expected type
//   pieces  0 = (9, 0) "expected "   1 = (4, 9) "type"   2 = (3, 5) "ted"
//   rules   3 = (0, 1) "expected type"
#ifndef ESPALIER_DICTIONARY_H
#define ESPALIER_DICTIONARY_H

#include "api.h"
#include "text.h"
#include "tokens.h"

namespace espalier {
namespace v1 {

struct piece {
  span bytes;
  uint32_t mark;
};

template <class Layout> ESPALIER_INLINE piece piece_of(const Layout &layout, uint32_t token) {
  record fields{record_at(layout.data() + layout.pieces,
                          layout.piece_length_bits + layout.mark_bits + layout.piece_offset_bits,
                          static_cast<size_t>(token))};
  const size_t length = static_cast<size_t>(fields.take(layout.piece_length_bits));
  const uint32_t mark = fields.take(layout.mark_bits);
  return {{layout.data() + fields.take(layout.piece_offset_bits), length}, mark};
}

ESPALIER_INLINE void start_phrases(phrase_position &at, uint32_t bit) {
  at.bit = bit;
  at.state = 0;
  at.depth = 0;
}

/// The first piece of `token`. The rest of it is left pending.
template <class Layout>
ESPALIER_INLINE piece open_phrase(const Layout &layout, uint32_t token, uint32_t *pending,
                                  uint32_t &depth) {
  while (layout.rule_count != 0 && token >= layout.piece_count) {
    record halves{record_at(layout.data() + layout.rules, 2 * layout.token_bits,
                            static_cast<size_t>(token - layout.piece_count))};
    token = halves.take(layout.token_bits);
    pending[depth++] = halves.take(layout.token_bits);
  }
  return piece_of(layout, token);
}

template <class Layout> ESPALIER_INLINE piece next_piece(const Layout &layout, phrase_position &at) {
  const uint32_t token = layout.rule_count != 0 && at.depth != 0
                             ? at.pending[--at.depth]
                             : read_token(layout, at.bit, at.state);
  return open_phrase(layout, token, at.pending, at.depth);
}

} // namespace v1
} // namespace espalier

#endif
