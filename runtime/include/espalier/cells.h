// Blocks of entries, as tokens of dictionary.h and as copies of earlier tokens, in the code of
// copy_code.h. A block is decoded from its start into a ring of cells. A cell holds a token and the
// state after it, and state 0 ends an entry.
//
//   block = (token | same | skip number | near number | far number number)*
//
// A value past the last token starts a copy of that many more cells, and the state after it says
// which kind. A copy reads from the `source`. At an entry's start that is the first cell of the
// entry before, and after a copy it is the next cell.
//
//   same        leaves the source as it is
//   skip n      moves it n cells on
//   near n      puts it n cells back from the end of the ring
//   far b c     puts it at cell c of the block that is b back
//
// A copy from another block becomes one cell, which is only followed if its text is wanted.
//
//   "cannot open file"    [cannot ][open ][file]
//   "cannot open pipe"    same 2 [pipe]
//   "do not open pipe"    [do not ] skip 1, to the end
#ifndef ESPALIER_CELLS_H
#define ESPALIER_CELLS_H

#include "copy_code.h"
#include "dictionary.h"
#include "hashing.h"

namespace espalier {
namespace v1 {

/// The states with a fixed meaning. Those from before_skip on read a number.
constexpr uint32_t entry_start = 0, after_far = 1, before_skip = 2, before_near = 3,
                   before_block = 4, before_place = 5;

/// The count of a copy that goes on to the end of an entry, which it reaches within so many cells.
constexpr uint32_t to_the_end = 31;

// cell = state:6 count:5 (token | place:7 blocks_back:14), where a token has the count 0
constexpr uint32_t cell_state_bits = 6, cell_count_bits = 5, cell_place_bits = 7,
                   cell_distance_bits = 14;

constexpr uint32_t ring_cells = 64;

/// A Sink has `bool take(layout, piece)`, which returns whether to go on.
template <class Layout> struct cell_reader {
  Layout layout;

  /// Gives the sink the pieces of an entry of a block. True if the sink stopped.
  template <class Sink>
  ESPALIER_INLINE bool read_entry(Sink &sink, uint32_t block, uint32_t entry) const {
    // For constant arguments, GCC would make a second copy of the decoder.
    const uint32_t zero = layout.has_far ? opaque(uint32_t{0}) : 0;
    return read(sink, block, entry + zero, zero, ~zero);
  }

private:
  struct copying {
    uint32_t size, left, source, blocks_back;
  };

  static ESPALIER_INLINE bool reads_number(uint32_t state) { return state - before_skip < 4; }
  static ESPALIER_INLINE uint32_t state_of(uint32_t cell) {
    return low_bits(cell, cell_state_bits);
  }

  /// Passes so many entries and cells, then expands up to `count` cells of one entry.
  template <class Sink>
  ESPALIER_OUTLINE bool read(Sink &sink, uint32_t block, uint32_t entries, uint32_t place,
                             uint32_t count) const {
    uint32_t ring[ring_cells];
    token_position at = start_block(layout, block);
    copying copy{0, 0, 0, 0};
    // A cell is held until the next is read, which hides that latency behind its expansion.
    uint32_t held = 0, first = 0;
    for (bool holds = false;;) {
      const bool is_last = holds && (at.state == entry_start || (layout.has_far && --count == 0));
      uint32_t cell = 0;
      if (!is_last) {
        cell = next_cell(at, copy, ring);
        ring[copy.size++ % ring_cells] = cell;
      }
      const uint32_t copied = low_bits(held >> cell_state_bits, cell_count_bits);
      const uint32_t content = held >> (cell_count_bits + cell_state_bits);
      if (holds &&
          (layout.has_far && copied != 0 ? read(sink, block - (content >> cell_place_bits), 0,
                                                low_bits(content, cell_place_bits), copied)
                                         : expand(sink, content)))
        return true;
      if (is_last)
        return false;
      held = cell;
      holds = (layout.block_log == 0 || entries == 0) && (!layout.has_far || copy.size > place);
      if (layout.block_log != 0 && at.state == entry_start) {
        entries -= entries != 0 ? 1 : 0;
        copy = {copy.size, 0, first, 0};
        first = copy.size;
      }
    }
  }

  ESPALIER_INLINE uint32_t next_cell(token_position &at, copying &copy,
                                     const uint32_t *ring) const {
    while (copy.left == 0 || reads_number(at.state)) {
      const uint32_t state = at.state, value = read_value(layout, at);
      if (!reads_number(state)) {
        if (value < layout.token_count)
          return value << (cell_count_bits + cell_state_bits) | at.state;
        copy.left = value - layout.token_count;
      } else if (layout.has_far && state == before_block) {
        copy.blocks_back = value;
        copy.source = 0;
      } else {
        copy.blocks_back = state == before_near ? 0 : copy.blocks_back;
        copy.source = state == before_near ? copy.size - value : copy.source + value;
        at.state = after_far;
      }
    }
    if (!layout.has_far || copy.blocks_back == 0) {
      const uint32_t cell = ring[copy.source++ % ring_cells];
      --copy.left;
      at.state = state_of(cell);
      return cell;
    }
    at.state = copy.left == to_the_end ? entry_start : after_far;
    const uint32_t cell =
        ((copy.blocks_back << cell_place_bits | copy.source) << cell_count_bits | copy.left)
            << cell_state_bits |
        at.state;
    copy.source += copy.left;
    copy.left = 0;
    return cell;
  }

  template <class Sink> ESPALIER_INLINE bool expand(Sink &sink, uint32_t token) const {
    uint32_t pending[phrase_position::max_depth], depth = 0;
    for (;; token = pending[--depth]) {
      if (!sink.take(layout, open_phrase(layout, token, pending, depth)))
        return true;
      if (depth == 0)
        return false;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
