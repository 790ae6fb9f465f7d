// Keys in byte order: branches (tree_branch.h) above leaves that are front-coded and then written
// in phrases (dictionary.h).
//
//   data = dictionary code node*        children come before parents; `root` is the last
//   leaf = (bytes mark)+
//
// A leaf's first key continues from the path to it, label included. A mark ends a key and says
// how many bytes to drop before the next, plus one; `last_mark`, more than any key's length, ends
// the leaf. Below "ca" and the label 'r', the keys car, card, care, cat are
//
//   <1> d <2> e <3> t <last>
#ifndef ESPALIER_TREE_H
#define ESPALIER_TREE_H

#include "dictionary.h"
#include "tree_branch.h"
#include "tree_walk.h"

namespace espalier {
namespace v1 {

template <class Layout> struct tree : tree_walk<tree<Layout>, Layout> {
  using enumerates = flag<true>;
  using walks = flag<true>;
  using traces = flag<true>;
  Layout layout;

  /// Without ranks in the layout, any value but npos only means that the key is there.
  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    return search(key, length, [](size_t, uint32_t) {});
  }

  /// Calls `found(length, rank)` for each key that starts `key`, shortest first.
  template <class Found>
  ESPALIER_INLINE void for_each_prefix(const char *key, size_t length, Found found) const {
    search(key, length, found);
  }

  ESPALIER_INLINE size_t read(size_t rank, window target) const {
    return read(static_cast<uint32_t>(rank), target.out, target.first, target.capacity);
  }

  template <class Target> ESPALIER_INLINE size_t trace(uint32_t rank, Target &target) const {
    size_t length = 0;
    uint32_t node = layout.root;
    for (bool is_branch = layout.has_branches; is_branch;) {
      const auto branch = branch_at(node);
      for (uint32_t i = 0; i != branch.text_length; ++i)
        target.put(length++, branch.text[i]);
      if (branch.ends_key && rank == 0)
        return length;
      uint32_t index = 0;
      for (uint32_t left = branch.exit_count; left > 1; left -= left / 2)
        index += branch.exit(index + left / 2).rank <= rank ? left / 2 : 0;
      const tree_exit exit = branch.exit(index);
      target.put(length++, branch.labels[index]);
      node -= exit.distance;
      rank -= exit.rank;
      is_branch = exit.is_branch;
    }
    phrase_position at;
    start_phrases(layout, at, node * 8);
    for (;;) {
      const piece<Layout> part = next_piece(layout, at);
      target.put(length, part.bytes, layout.piece_block);
      length += part.bytes.length;
      const uint32_t ends = part.mark != 0 ? 1 : 0;
      if (rank < ends)
        return length;
      rank -= ends;
      length -= static_cast<size_t>(part.mark - ends);
    }
  }

  /// Moves to the next key, building it on the last one in `buffer`.
  ESPALIER_OUTLINE bool next(cursor &at, char *buffer) const {
    if (at.step == at_root)
      enter(at, layout.root, layout.has_branches);
    else if (at.step == after_node && !(layout.has_branches && enter_following(at, buffer)))
      return false;
    while (layout.has_branches && at.step == at_branch) {
      const auto branch = branch_at(at.node);
      for (uint32_t i = 0; i != branch.text_length; ++i)
        buffer[at.kept++] = static_cast<char>(branch.text[i]);
      if (branch.ends_key) {
        at.length = at.kept;
        at.step = after_node;
        return true;
      }
      take_exit(at, buffer, branch, 0);
    }
    const window target{buffer, 0, static_cast<size_t>(layout.max_length)};
    piece<Layout> part{};
    for (at.length = at.kept; part.mark == 0; at.length += part.bytes.length) {
      part = next_piece(layout, at.phrases);
      target.put(at.length, part.bytes, layout.piece_block);
    }
    at.kept = at.length + 1 - static_cast<size_t>(part.mark);
    if (part.mark == layout.last_mark)
      at.step = after_node;
    return true;
  }

  /// Places a fresh cursor at, or a few keys before, the first key that starts with `prefix`.
  /// False if it is plain that there is none.
  bool seek(cursor &at, char *buffer, const char *prefix, size_t length) const {
    enter(at, layout.root, layout.has_branches);
    while (layout.has_branches && at.step == at_branch) {
      const auto branch = branch_at(at.node);
      if (at.kept + branch.text_length >= length)
        break;
      for (uint32_t i = 0; i != branch.text_length; ++i) {
        if (branch.text[i] != key_byte(layout, prefix, at.kept))
          return false;
        buffer[at.kept++] = static_cast<char>(branch.text[i]);
      }
      const byte wanted = key_byte(layout, prefix, at.kept);
      const uint32_t count = branch.labels_up_to(wanted);
      if (count == 0 || (branch.exit(count - 1).is_branch && branch.labels[count - 1] != wanted))
        return false;
      take_exit(at, buffer, branch, count - 1);
    }
    return true;
  }

private:
  using branch_type = tree_branch<bytes_of<Layout>>;
  enum : uint32_t { at_root, at_branch, in_leaf, after_node };

  ESPALIER_INLINE branch_type branch_at(uint32_t node) const {
    return branch_type(layout.data() + layout.stream + node, layout.ranked);
  }

  /// The rank of `key` or npos.
  template <class Found>
  ESPALIER_INLINE size_t search(const char *key, size_t length, Found found) const {
    // `depth` is the length of the stored key so far, and `matched` of what it shares with `key`.
    size_t depth = 0, matched = 0;
    uint32_t node = layout.root, rank = 0;
    for (bool is_branch = layout.has_branches; is_branch;) {
      const auto branch = branch_at(node);
      if (depth != matched || length - depth < branch.text_length)
        return npos;
      for (uint32_t i = 0; i != branch.text_length; ++i)
        if (branch.text[i] != key_byte(layout, key, depth++))
          return npos;
      if (branch.ends_key)
        found(depth, rank);
      if (depth == length)
        return branch.ends_key ? static_cast<size_t>(rank) : npos;
      const byte wanted = key_byte(layout, key, depth);
      const uint32_t count = branch.labels_up_to(wanted);
      if (count == 0)
        return npos;
      const tree_exit exit = branch.exit(count - 1);
      matched = depth++ + (branch.labels[count - 1] == wanted ? 1 : 0);
      node -= exit.distance;
      rank += exit.rank;
      is_branch = exit.is_branch;
    }

    phrase_position at;
    start_phrases(layout, at, node * 8);
    // How far the stored key has run past its first difference from `key`.
    int32_t past = static_cast<int32_t>(depth - matched);
    while (past >= 0) {
      const piece<Layout> part = next_piece(layout, at);
      const uint32_t ends = part.mark != 0 ? 1 : 0;
      size_t same = 0;
      if (past == 0) {
        for (; same != part.bytes.length; ++same, ++matched) {
          if (matched == length || part.bytes.text[same] > key_byte(layout, key, matched))
            return npos;
          if (part.bytes.text[same] != key_byte(layout, key, matched))
            break;
        }
        if (same == part.bytes.length && ends != 0) {
          found(matched, rank);
          if (matched == length)
            return layout.ranked ? static_cast<size_t>(rank) : 0;
        }
      }
      past +=
          static_cast<int32_t>(part.bytes.length - same + ends) - static_cast<int32_t>(part.mark);
      rank += ends;
    }
    return npos;
  }

  ESPALIER_OUTLINE size_t read(uint32_t rank, char *out, size_t first, size_t capacity) const {
    const window target{out, first, capacity};
    return trace(rank, target);
  }

  ESPALIER_INLINE void enter(cursor &at, uint32_t node, bool is_branch) const {
    at.node = node;
    at.step = is_branch ? at_branch : in_leaf;
    start_phrases(layout, at.phrases, node * 8);
  }

  ESPALIER_INLINE void take_exit(cursor &at, char *buffer, const branch_type &branch,
                                 uint32_t index) const {
    const tree_exit exit = branch.exit(index);
    buffer[at.kept++] = static_cast<char>(branch.labels[index]);
    enter(at, at.node - exit.distance, exit.is_branch);
  }

  /// Takes the first exit after the key in `buffer`. Going down from the root again costs less
  /// than a stack as deep as the tree.
  ESPALIER_INLINE bool enter_following(cursor &at, char *buffer) const {
    uint32_t following = 0;
    bool found = false;
    size_t depth = 0;
    for (uint32_t node = layout.root;;) {
      const auto branch = branch_at(node);
      depth += static_cast<size_t>(branch.text_length);
      const uint32_t count = depth == at.length ? 0 : branch.labels_up_to(as_bytes(buffer)[depth]);
      if (count != branch.exit_count) {
        found = true;
        following = count;
        at.node = node;
        at.kept = depth;
      }
      if (count == 0 || !branch.exit(count - 1).is_branch)
        break;
      node -= branch.exit(count - 1).distance;
      ++depth;
    }
    if (found)
      take_exit(at, buffer, branch_at(at.node), following);
    return found;
  }
};

} // namespace v1
} // namespace espalier

#endif
