// The inferred tree of Pâris (1975, chapter 7), in his polynomial coding.
//
// The tree is a sequence of cells in preorder, without pointers. Each cell has a known number of
// values, its radix, and a 64-bit word holds v1 + r1 (v2 + r2 (...)) for as many cells as fit.
//
//   node     = 0 width count row*                      rows are padded with character 0
//            | 1 exits-1 limit* jumps node*            by length: at most each limit
//            | 2 exits-1 position character* jumps node*
//   jumps    = 0 | 1 (words keys)*                     only if has_jumps
//
// An exit for a character drops that character from its keys. Character 0 stands for all others.
// Jumps are not in the thesis: they let a search pass a large subtree, which then starts a word.
//
//   2 1 0 a 0   0 1 2 n t   0 2 1 b e        first byte 'a': "an", "at"; others: "be"
#ifndef ESPALIER_TREE_CLASSIC_H
#define ESPALIER_TREE_CLASSIC_H

#include "text.h"

namespace espalier {
namespace v1 {

template <class Layout> struct tree_classic : windowed_store<tree_classic<Layout>> {
  Layout layout;

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    if (length > layout.max_length)
      return npos;
    byte reduced[Layout::key_capacity] = {};
    for (size_t i = 0; i != length; ++i)
      reduced[i] = key_byte(layout, key, i);
    cells in = {layout.data() + layout.cells, 0, 0};
    uint32_t rank = 0;
    node test;
    while (read_node(in, test)) {
      uint32_t exit = 0;
      while (exit != test.exit_count && !passes(test, test.values[exit], reduced, length))
        ++exit;
      if (exit == test.exit_count)
        return npos;
      if (test.kind == by_character && test.values[exit] != 0)
        for (size_t i = static_cast<size_t>(test.position), end = --length; i != end; ++i)
          reduced[i] = reduced[i + 1];
      for (uint32_t i = 0; i != exit; ++i)
        rank += skip_exit(in, test, i);
    }
    for (uint32_t row = 0; row != test.count && length <= test.width; ++row) {
      bool same = true;
      for (uint32_t i = 0; i != test.width; ++i) {
        const uint32_t code = take(in, layout.character_radix);
        same = same && (i < length ? code != 0 && character(code) == reduced[i] : code == 0);
      }
      if (same)
        return static_cast<size_t>(rank) + static_cast<size_t>(row);
    }
    return npos;
  }

  ESPALIER_OUTLINE size_t read(size_t rank, window target) const {
    // A position in a reduced key counts only the places that no operator has filled.
    bool filled[Layout::key_capacity] = {};
    size_t length = 0;
    const auto fill = [&](uint32_t position, uint32_t code) {
      size_t place = 0;
      while (filled[place] || position-- != 0)
        ++place;
      filled[place] = true;
      target.put(place, character(code));
      ++length;
    };
    cells in = {layout.data() + layout.cells, 0, 0};
    node test;
    while (read_node(in, test)) {
      uint32_t exit = 0;
      for (; exit + 1 != test.exit_count; ++exit) {
        cells after = in;
        const uint32_t keys = skip_exit(after, test, exit);
        if (rank < keys)
          break;
        rank -= static_cast<size_t>(keys);
        in = after;
      }
      if (test.kind == by_character && test.values[exit] != 0)
        fill(test.position, test.values[exit]);
    }
    skip_rows(in, static_cast<uint32_t>(rank), test.width);
    for (uint32_t i = 0; i != test.width; ++i)
      if (const uint32_t code = take(in, layout.character_radix))
        fill(0, code);
    return length;
  }

private:
  enum : uint32_t { list, by_length, by_character, max_exits = 4 };

  struct cells {
    bytes_of<Layout> next_word;
    /// What is left of the current word, and the greatest radix that it could still hold.
    uint64_t digits, room;
  };

  struct node {
    uint32_t kind, width, count, exit_count, position;
    uint32_t values[max_exits], words[max_exits], keys[max_exits];
    bool jumps;
  };

  ESPALIER_INLINE byte character(uint32_t code) const { return layout.data()[code - 1]; }

  ESPALIER_INLINE bool passes(const node &test, uint32_t value, const byte *key,
                              size_t length) const {
    if (test.kind == by_length)
      return length <= value;
    return value == 0 || (test.position < length && key[test.position] == character(value));
  }

  ESPALIER_OUTLINE static uint32_t take(cells &in, uint32_t radix) {
    if (in.room < radix) {
      in.digits = load<uint64_t>(in.next_word);
      in.next_word = in.next_word + 8;
      in.room = ~uint64_t{0};
    }
    const uint32_t value = static_cast<uint32_t>(in.digits % radix);
    in.digits /= radix;
    in.room /= radix;
    return value;
  }

  /// Reads the head of a node, and tells whether it is an operator.
  ESPALIER_OUTLINE bool read_node(cells &in, node &head) const {
    head.kind = take(in, 3);
    if (head.kind == list) {
      head.width = take(in, layout.max_length + 1);
      head.count = take(in, layout.count_radix);
      return false;
    }
    head.exit_count = take(in, max_exits) + 1;
    head.position = head.kind == by_character ? take(in, layout.max_length + 1) : 0;
    for (uint32_t i = 0; i != head.exit_count; ++i)
      head.values[i] =
          take(in, head.kind == by_character ? layout.character_radix : layout.max_length + 1);
    head.jumps = layout.has_jumps && take(in, 2) != 0;
    if (head.jumps) {
      for (uint32_t i = 0; i + 1 != head.exit_count; ++i) {
        head.words[i] = take(in, layout.jump_radix);
        head.keys[i] = take(in, layout.jump_radix);
      }
      in.room = 0;
    }
    return true;
  }

  ESPALIER_INLINE void skip_rows(cells &in, uint32_t count, uint32_t width) const {
    for (uint32_t left = count * width; left != 0; --left)
      take(in, layout.character_radix);
  }

  /// Passes the subtree behind an exit, and returns how many keys it holds.
  ESPALIER_OUTLINE uint32_t skip_exit(cells &in, const node &parent, uint32_t exit) const {
    if (layout.has_jumps && parent.jumps) {
      in.next_word = in.next_word + parent.words[exit] * 8;
      return parent.keys[exit];
    }
    uint32_t keys = 0;
    for (uint32_t unread = 1; unread != 0; --unread) {
      node head;
      if (read_node(in, head)) {
        unread += head.exit_count;
      } else {
        skip_rows(in, head.count, head.width);
        keys += head.count;
      }
    }
    return keys;
  }
};

} // namespace v1
} // namespace espalier

#endif
