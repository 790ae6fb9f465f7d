// The phrases that tokens stand for. Tokens below piece_count are pieces: bytes in a pool, and
// perhaps a mark that ends an entry. The others are rules: two phrases in a row, or from
// first_triple on, three.
//
//   data  = pool ... piece* rule*
//   piece = length:piece_length_bits mark:mark_bits offset:piece_offset_bits
//   rule  = part:token_bits part:token_bits [part:token_bits]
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

constexpr uint32_t no_token = ~uint32_t{0};

template <class Layout> struct piece {
  span<bytes_of<Layout>> bytes;
  uint32_t mark;
};

template <class Layout>
ESPALIER_INLINE piece<Layout> piece_of(const Layout &layout, uint32_t token) {
  record fields{record_at(layout.data() + layout.pieces,
                          layout.piece_length_bits + layout.mark_bits + layout.piece_offset_bits,
                          static_cast<size_t>(token))};
  const size_t length = static_cast<size_t>(fields.take(layout.piece_length_bits));
  const uint32_t mark = fields.take(layout.mark_bits);
  return {{layout.data() + fields.take(layout.piece_offset_bits), length}, mark};
}

template <class Layout>
ESPALIER_INLINE void start_phrases(const Layout &layout, phrase_position &at, uint32_t bit) {
  at.tokens = start_tokens(layout, bit);
  at.ahead = no_token;
  at.depth = 0;
}

/// The first piece of `token`. The rest of it is left pending.
template <class Layout>
ESPALIER_INLINE piece<Layout> open_phrase(const Layout &layout, uint32_t token, uint32_t *pending,
                                          uint32_t &depth) {
  while (layout.rule_count != 0 && token >= layout.piece_count) {
    const bool is_triple = layout.triple_count != 0 && token >= layout.first_triple;
    const uint32_t part =
        2 * (token - layout.piece_count) + (is_triple ? token - layout.first_triple : 0);
    const auto rules = layout.data() + layout.rules;
    const uint32_t width = layout.token_bits;
    record parts{bits_from(rules, part * width)};
    token = parts.take(width);
    const uint32_t second = parts.take(width);
    if (layout.triple_count != 0) {
      pending[depth] = width <= 19 ? parts.take(width) : field_at(rules, (part + 2) * width, width);
      depth += is_triple ? 1 : 0;
    }
    pending[depth++] = second;
  }
  return piece_of(layout, token);
}

template <class Layout>
ESPALIER_INLINE piece<Layout> next_piece(const Layout &layout, phrase_position &at) {
  uint32_t token = no_token;
  if (layout.rule_count != 0 && at.depth != 0)
    token = at.pending[--at.depth];
  else if (layout.state_count == 0)
    token = read_token(layout, at.tokens);
  else
    // Reading one token ahead hides its latency behind this one's mispredicted branches.
    while (token == no_token) {
      token = at.ahead;
      at.ahead = read_token(layout, at.tokens);
    }
  return open_phrase(layout, token, at.pending, at.depth);
}

} // namespace v1
} // namespace espalier

#endif
