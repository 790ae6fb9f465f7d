// Keys that a tree of operators has sorted into classes and reduced (Pâris, 1975), in front of a
// store that holds what is left of each, after the number of its class if there are several.
//
//   node = 0 class                               a leaf
//        | 1 node                                read backwards
//        | 2 separator node                      take the fields in reverse order
//        | 3 position other:16 class count byte* node     if these bytes stand there, drop them
//        | 4 length other:16 class node                   if the key is no longer than this
//
// A position from 128 up counts the bytes after, and not those before. A key that fails a test goes
// to the node at `other`, whose classes start at `class`; if that is 0, the table does not have it.
// Without any nodes, keys are only read backwards.
//
//   3 2 0 0 0 1 "-"  1  0 0      "ab-12" is stored as "21ba"
#ifndef ESPALIER_REWRITTEN_H
#define ESPALIER_REWRITTEN_H

#include "api.h"
#include "text.h"

namespace espalier {
namespace v1 {

enum rewriting : byte { to_leaf, turn_bytes, turn_fields, test_text, test_length };
constexpr uint32_t from_end = 128, most_rewritings = 16;

/// A key that is being rewritten, with room to grow back.
struct key_draft {
  char *text;
  size_t length;

  ESPALIER_INLINE void turn(size_t first, size_t end) const {
    for (; first + 1 < end; ++first) {
      const char kept = text[first];
      text[first] = text[--end];
      text[end] = kept;
    }
  }

  /// Doing it twice changes nothing.
  ESPALIER_INLINE void turn_fields(byte separator) const {
    turn(0, length);
    for (size_t first = 0, end = 0; end <= length; ++end)
      if (end == length || static_cast<byte>(text[end]) == separator) {
        turn(first, end);
        first = end + 1;
      }
  }

  /// Where `count` bytes start, or npos if the key is too short.
  ESPALIER_INLINE size_t place(uint32_t position, size_t count) const {
    const size_t distance = static_cast<size_t>(position % from_end);
    return distance + count > length ? npos
           : position < from_end     ? distance
                                     : length - count - distance;
  }

  template <class Bytes> ESPALIER_INLINE bool drop(uint32_t position, Bytes wanted, size_t count) {
    const size_t at = place(position, count);
    for (size_t i = 0; i != count; ++i)
      if (at == npos || static_cast<byte>(text[at + i]) != wanted[i])
        return false;
    length -= count;
    for (size_t i = at; i != length; ++i)
      text[i] = opaque_letter(text[i + count]);
    return true;
  }

  template <class Bytes>
  ESPALIER_INLINE void insert(uint32_t position, Bytes dropped, size_t count) {
    length += count;
    for (size_t at = place(position, count), i = length; i-- != at;)
      text[i] = i >= at + count ? text[i - count] : static_cast<char>(dropped[i - at]);
  }

  /// Keeps a loop from becoming a call of the C library, or long vector code.
  ESPALIER_INLINE static char opaque_letter(char letter) {
#if ESPALIER_BUILTINS
    if (!ESPALIER_COMPILING)
      __asm__("" : "+r"(letter));
#endif
    return letter;
  }
};

template <class Layout, class Store> struct rewritten : windowed_store<rewritten<Layout, Store>> {
  using enumerates = flag<true>;

  Layout layout;
  Store store;

  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    if (length > layout.max_length)
      return npos;
    char room[Layout::key_capacity];
    key_draft draft{room + 1, length};
    for (size_t i = 0; i != length; ++i)
      draft.text[i] = key_draft::opaque_letter(
          static_cast<char>(key_byte(layout, key, layout.kinds == 0 ? length - 1 - i : i)));
    uint32_t node = 0;
    while (layout.kinds != 0 && layout.data()[node] != to_leaf)
      if (!apply(node, draft) && (node = load<uint16_t>(layout.data() + node + 2)) == 0)
        return npos;
    room[0] = layout.has_classes ? static_cast<char>(layout.data()[node + 1]) : '\0';
    return store.find(draft.text - layout.has_classes,
                      draft.length + static_cast<size_t>(layout.has_classes));
  }

  /// For keys that are only read backwards. A separator of 256 is none.
  ESPALIER_INLINE match longest_at_end(const char *key, size_t length) const {
    char room[Layout::key_capacity];
    const size_t count =
        length < layout.max_length ? length : static_cast<size_t>(layout.max_length);
    room[0] = '\0';
    for (size_t i = 0; i != count; ++i)
      room[i] = key_draft::opaque_letter(static_cast<char>(key_byte(layout, key, length - 1 - i)));
    match longest{npos, 0};
    store.for_each_prefix(room, count, [&](size_t depth, uint32_t rank) {
      if (layout.separator == 256 || depth == length ||
          key_byte(layout, key, length - 1 - depth) == layout.separator)
        longest = {depth, static_cast<size_t>(rank)};
    });
    return longest;
  }

  ESPALIER_OUTLINE size_t read(size_t rank, window target) const {
    char room[Layout::key_capacity];
    const key_draft draft =
        restore(room, store.get(rank, room, static_cast<size_t>(layout.max_length) + 1));
    for (size_t i = 0; i != draft.length; ++i)
      target.put(i, static_cast<byte>(draft.text[i]));
    return draft.length;
  }

  /// The buffer has two halves of max_length + 1, and the store keeps the second.
  ESPALIER_INLINE bool next(cursor &at, char *buffer) const {
    char *const stored = buffer + layout.max_length + 1;
    at.length = at.stored_length;
    store.next(at, stored);
    at.stored_length = at.length;
    for (size_t i = 0; i != at.length; ++i)
      buffer[i] = key_draft::opaque_letter(stored[i]);
    const key_draft draft = restore(buffer, at.length);
    // An offset, since an iterator that is copied takes its buffer along.
    at.first = static_cast<size_t>(layout.has_classes);
    at.length = draft.length;
    return true;
  }

private:
  /// A decoder has code only for the kinds of operator in its tree.
  ESPALIER_INLINE bool is(rewriting kind, uint32_t node) const {
    return (layout.kinds >> kind & 1) != 0 && layout.data()[node] == kind;
  }

  ESPALIER_INLINE uint32_t after(uint32_t node) const {
    return node + (is(test_text, node)     ? 6U + layout.data()[node + 5]
                   : is(test_length, node) ? 5U
                   : is(turn_bytes, node)  ? 1U
                                           : 2U);
  }

  ESPALIER_INLINE void rearrange(uint32_t node, key_draft draft) const {
    if (is(turn_bytes, node))
      draft.turn(0, draft.length);
    else if (is(turn_fields, node))
      draft.turn_fields(layout.data()[node + 1]);
  }

  /// Moves on to the next node, unless this one is a test that fails.
  ESPALIER_INLINE bool apply(uint32_t &node, key_draft &draft) const {
    const auto bytes = layout.data() + node;
    if ((is(test_text, node) && !draft.drop(bytes[1], bytes + 6, bytes[5])) ||
        (is(test_length, node) && draft.length > bytes[1]))
      return false;
    rearrange(node, draft);
    node = after(node);
    return true;
  }

  ESPALIER_OUTLINE key_draft restore(char *stored, size_t length) const {
    key_draft draft{stored + layout.has_classes, length - static_cast<size_t>(layout.has_classes)};
    if (layout.kinds == 0) {
      draft.turn(0, length);
      return draft;
    }
    uint16_t passed[most_rewritings];
    size_t count = 0;
    for (uint32_t node = 0; layout.data()[node] != to_leaf;) {
      const auto bytes = layout.data() + node;
      if (layout.has_classes && bytes[0] >= test_text && bytes[4] != 0 &&
          static_cast<byte>(stored[0]) >= bytes[4]) {
        node = load<uint16_t>(bytes + 2);
        continue;
      }
      passed[count++] = static_cast<uint16_t>(node);
      node = after(node);
    }
    while (count-- != 0) {
      const auto bytes = layout.data() + passed[count];
      if (is(test_text, passed[count]))
        draft.insert(bytes[1], bytes + 6, bytes[5]);
      rearrange(passed[count], draft);
    }
    return draft;
  }
};

} // namespace v1
} // namespace espalier

#endif
