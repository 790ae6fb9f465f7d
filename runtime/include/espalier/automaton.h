// A minimal automaton (Daciuk and others, 2000) in a double array (Aoe, 1989), with the stretches
// that do not branch as plain text.
//
//   data = cell* high* text
//   cell = label:label_bits ends_key:1 is_last:last_bits target:target_bits rank:low_bits
//
// The exit of a state for a byte is the cell at state + byte - first_byte, if its label is
// byte - first_byte + 1. A target from cell_count up is a place in the text, which ends with the
// byte `stop` and a cell without a label, or at the end of a key with `stop` + 1. A cell's rank
// counts its state's keys before it; the first high_count cells have more of its bits in `high`.
//
//   do, double, if:   state 1   d -> 2, i -> text "f" end
//                     state 2   o -> 3, ends a key
//                     state 3   u -> text "ble" end
#ifndef ESPALIER_AUTOMATON_H
#define ESPALIER_AUTOMATON_H

#include "walk.h"

namespace espalier {
namespace v1 {

template <class Layout> struct automaton : windowed_store<automaton<Layout>> {
  using enumerates = flag<true>;
  using walks = flag<true>;
  using traces = flag<true>;

  Layout layout;

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    size_t found = npos;
    for_each_prefix(key, length, [&](size_t depth, uint32_t rank) {
      found = depth == length ? static_cast<size_t>(rank) : npos;
    });
    return found;
  }

  template <class Found>
  ESPALIER_INLINE void for_each_prefix(const char *key, size_t length, Found found) const {
    uint32_t state = layout.root, rank = 0;
    if (layout.has_empty_key)
      found(0, 0);
    for (size_t depth = 0;;) {
      uint64_t cell = 0;
      if (is_text(state)) {
        auto text = text_at(state);
        for (; !is_stop(text[0]); text = text + 1, ++depth)
          if (depth == length || text[0] != key_byte(layout, key, depth))
            return;
        if (text[0] != layout.stop)
          return found(depth, rank);
        cell = load<uint64_t>(text + 1) << layout.label_bits;
      } else {
        if (depth == length)
          return;
        const uint32_t code = key_byte(layout, key, depth++) - layout.first_byte;
        if (code >= layout.byte_count || label_of(cell = cell_at(state + code)) != code + 1)
          return;
        rank += rank_of(cell, state + code);
      }
      if (ends_key(cell))
        found(depth, rank);
      state = target_of(cell);
    }
  }

  ESPALIER_INLINE walk_state start() const {
    return {layout.root, 0, 0, layout.has_empty_key ? uint32_t{walk_state::at_key} : 0};
  }

  ESPALIER_INLINE bool step(walk_state &at, byte next) const {
    if (is_text(at.node))
      return text_at(at.node)[0] == next && (pass_text(at), true);
    const uint32_t code = next - layout.first_byte;
    return code < layout.byte_count && label_of(cell_at(at.node + code)) == code + 1 &&
           (pass_cell(at, code), true);
  }

  ESPALIER_OUTLINE uint32_t step_from(walk_state &at, uint32_t least) const {
    if (is_text(at.node)) {
      const uint32_t label = text_at(at.node)[0];
      return label < least ? no_label : (pass_text(at), label);
    }
    // State 0 has no exits.
    for (uint32_t code = least < layout.first_byte ? 0 : least - layout.first_byte;
         at.node != 0 && code < layout.byte_count; ++code)
      if (label_of(cell_at(at.node + code)) == code + 1)
        return pass_cell(at, code), code + layout.first_byte;
    return no_label;
  }

  template <class Guide>
  ESPALIER_INLINE void follow(walk_state *path, char *buffer, Guide &guide) const {
    walk(*this, path, buffer, guide);
  }

  ESPALIER_OUTLINE size_t read(size_t rank, window target) const {
    return trace(static_cast<uint32_t>(rank), target);
  }

  template <class Target> ESPALIER_INLINE size_t trace(uint32_t rank, Target &target) const {
    size_t length = 0;
    for (walk_state at = start(); (at.flags & walk_state::at_key) == 0 || at.rank != rank;) {
      const walk_state from = at;
      uint32_t label = step_from(at, 0);
      while ((at.flags & walk_state::is_last) == 0) {
        walk_state later = from;
        const uint32_t later_label = step_from(later, label + 1);
        if (later.rank > rank)
          break;
        at = later;
        label = later_label;
      }
      target.put(length++, static_cast<byte>(label));
    }
    return length;
  }

  /// A fresh cursor goes to the first key that has the bytes it has kept, and any other to the next
  /// key.
  ESPALIER_OUTLINE bool next(cursor &at, char *buffer) const {
    const bool is_fresh = at.step == 0;
    at.step = 1;
    at.length = is_fresh ? at.kept : at.length;
    walk_state here = start(), fork = here;
    size_t fork_depth = npos;
    for (size_t depth = 0; depth != at.length; ++depth) {
      const walk_state from = here;
      step(here, static_cast<byte>(buffer[depth]));
      if ((here.flags & walk_state::is_last) == 0) {
        fork = from;
        fork_depth = depth;
      }
    }
    uint32_t least = 0;
    if (!is_fresh && here.node == 0) {
      if (fork_depth == npos)
        return false;
      here = fork;
      at.length = fork_depth;
      least = uint32_t{static_cast<byte>(buffer[fork_depth])} + 1;
    }
    for (bool moves = !is_fresh; moves || (here.flags & walk_state::at_key) == 0;
         moves = false, least = 0)
      buffer[at.length++] = static_cast<char>(step_from(here, least));
    return true;
  }

  ESPALIER_INLINE bool seek(cursor &at, char *buffer, const char *prefix, size_t length) const {
    for (walk_state here = start(); at.kept != length; ++at.kept) {
      const byte next = key_byte(layout, prefix, at.kept);
      if (!step(here, next))
        return false;
      buffer[at.kept] = static_cast<char>(next);
    }
    return true;
  }

private:
  ESPALIER_INLINE uint64_t cell_at(uint32_t index) const {
    return load<uint64_t>(layout.data() + index * size_t{layout.cell_bytes});
  }
  ESPALIER_INLINE uint32_t label_of(uint64_t cell) const {
    return low_bits(cell, layout.label_bits);
  }
  ESPALIER_INLINE bool ends_key(uint64_t cell) const {
    return (cell >> layout.label_bits & 1) != 0;
  }
  ESPALIER_INLINE uint32_t target_shift() const { return layout.label_bits + 1 + layout.last_bits; }
  ESPALIER_INLINE uint32_t target_of(uint64_t cell) const {
    return low_bits(cell >> target_shift(), layout.target_bits);
  }

  ESPALIER_INLINE uint32_t rank_of(uint64_t cell, uint32_t index) const {
    // The last of `high` is 0.
    const uint32_t high = element_at(
        layout.data() + layout.high, layout.high_bits,
        static_cast<size_t>(index < layout.high_count ? index : uint32_t{layout.high_count}));
    return low_bits(cell >> target_shift() >> layout.target_bits, layout.low_bits) +
           (high << layout.low_bits);
  }

  ESPALIER_INLINE bool is_text(uint32_t state) const {
    return layout.has_text && state >= layout.cell_count;
  }
  ESPALIER_INLINE bytes_of<Layout> text_at(uint32_t state) const {
    return layout.data() + layout.text + (state - layout.cell_count);
  }
  ESPALIER_INLINE bool is_stop(byte value) const { return value - uint32_t{layout.stop} < 2; }

  ESPALIER_INLINE void pass_cell(walk_state &at, uint32_t code) const {
    const uint64_t cell = cell_at(at.node + code);
    at = {target_of(cell), at.rank + rank_of(cell, at.node + code), 0,
          low_bits(cell >> layout.label_bits, 1 + layout.last_bits)};
  }

  ESPALIER_INLINE void pass_text(walk_state &at) const {
    const auto text = text_at(++at.node);
    at.flags = walk_state::is_last;
    if (!is_stop(text[0]))
      return;
    const uint64_t cell = (text[0] == layout.stop ? load<uint64_t>(text + 1) : 1)
                          << layout.label_bits;
    at.node = target_of(cell);
    at.flags |= ends_key(cell) ? uint32_t{walk_state::at_key} : 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
