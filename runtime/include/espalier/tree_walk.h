// What walk.h needs, for tree.h.
//
// In a branch, `inside` counts the bytes of its text that have been passed. In a leaf, which is
// read from its start again for every step, it has the bytes passed since the branch and, in its
// high half, the place in the leaf of the first key that has them.
#ifndef ESPALIER_TREE_WALK_H
#define ESPALIER_TREE_WALK_H

#include "dictionary.h"
#include "tree_branch.h"
#include "walk.h"

namespace espalier {
namespace v1 {

template <class Tree, class Layout> struct tree_walk : windowed_store<Tree> {
  ESPALIER_OUTLINE walk_state start() const {
    walk_state at{own().root, 0, 0, 0};
    if (own().has_branches)
      return in_branch(at);
    phrase_position leaf;
    start_phrases(own(), leaf, at.node * 8);
    at.flags = flags_before(leaf);
    return at;
  }

  ESPALIER_INLINE bool step(walk_state &at, byte next) const {
    walk_state moved = at;
    if (step_from(moved, next) != next)
      return false;
    at = moved;
    return true;
  }

  ESPALIER_OUTLINE uint32_t step_from(walk_state &at, uint32_t least) const {
    if (!own().has_branches || (at.flags & walk_state::in_text) != 0)
      return step_in_leaf(at, least, no_label);
    const auto branch = branch_at(at.node);
    if (at.inside != branch.text_length) {
      const uint32_t label = branch.text[at.inside];
      if (label < least)
        return no_label;
      ++at.inside;
      at = in_branch(at);
      return label;
    }
    const uint32_t count = branch.labels_up_to(static_cast<byte>(least));
    for (uint32_t index = count == 0 ? 0 : count - 1; index != branch.exit_count; ++index) {
      const tree_exit exit = branch.exit(index);
      walk_state below{at.node - exit.distance, at.rank + exit.rank, 0, 0};
      const uint32_t label =
          exit.is_branch ? branch.labels[index] : step_in_leaf(below, least, branch.labels[index]);
      if (label >= least && label != no_label) {
        at = exit.is_branch ? in_branch(below) : below;
        return label;
      }
    }
    return no_label;
  }

  /// Reads each leaf once, where steps would read it again for each byte. `path` has the open
  /// branches, each with its next exit as `inside` and its depth as `flags`.
  template <class Guide>
  ESPALIER_INLINE void follow(walk_state *path, char *buffer, Guide &guide) const {
    size_t open = 0, depth = 0;
    uint32_t node = own().root, rank = 0;
    for (bool is_branch = own().has_branches;;) {
      if (!is_branch) {
        if (!follow_leaf(node, rank, buffer, depth, guide))
          return;
      } else if (enters(branch_at(node), buffer, depth, guide)) {
        if (branch_at(node).ends_key && !guide.arrive(depth, rank))
          return;
        path[open++] = {node, rank, 0, static_cast<uint32_t>(depth)};
      }
      for (uint32_t index = no_label; index == no_label;) {
        if (!own().has_branches || open == 0)
          return;
        const walk_state at = path[open - 1];
        const auto branch = branch_at(at.node);
        depth = static_cast<size_t>(at.flags);
        index = wanted_exit(branch, at.inside, depth, guide);
        if (index == no_label) {
          --open;
          continue;
        }
        const tree_exit exit = branch.exit(index);
        path[open - 1].inside = index + 1;
        buffer[depth] = static_cast<char>(branch.labels[index]);
        node = at.node - exit.distance;
        rank = at.rank + exit.rank;
        is_branch = exit.is_branch;
        if (is_branch && !guide.enter(depth++, branch.labels[index]))
          index = no_label;
      }
    }
  }

private:
  template <class Guide>
  static ESPALIER_INLINE bool enters(const tree_branch<bytes_of<Layout>> &branch, char *buffer,
                                     size_t &depth, Guide &guide) {
    for (uint32_t i = 0; i != branch.text_length; ++i) {
      if (!guide.enter(depth, branch.text[i]))
        return false;
      buffer[depth++] = static_cast<char>(branch.text[i]);
    }
    return true;
  }

  /// The first exit from `index` on that may have a byte that the guide wants, or no_label.
  template <class Guide>
  static ESPALIER_INLINE uint32_t wanted_exit(const tree_branch<bytes_of<Layout>> &branch,
                                              uint32_t index, size_t depth, Guide &guide) {
    if (index == branch.exit_count)
      return no_label;
    const uint32_t label = guide.wanted(depth, branch.labels[index]);
    if (label >= no_label)
      return label == any_label ? index : no_label;
    return branch.labels_up_to(static_cast<byte>(label)) - 1;
  }

  /// Below a branch, the first key starts with the label in the buffer. False ends the walk.
  template <class Guide>
  ESPALIER_INLINE bool follow_leaf(uint32_t node, uint32_t rank, char *buffer, size_t depth,
                                   Guide &guide) const {
    phrase_position leaf;
    start_phrases(own(), leaf, node * 8);
    // How far the stored key has run past the bytes that the guide has entered.
    int32_t past =
        own().has_branches && !guide.enter(depth, static_cast<byte>(buffer[depth])) ? 1 : 0;
    depth += own().has_branches && past == 0 ? 1U : 0U;
    for (;;) {
      const auto part = next_piece(own(), leaf);
      const uint32_t ends = part.mark != 0 ? 1 : 0;
      size_t same = 0;
      if (past == 0) {
        for (; same != part.bytes.length && guide.enter(depth, part.bytes.text[same]); ++same)
          buffer[depth++] = static_cast<char>(part.bytes.text[same]);
        if (same == part.bytes.length && ends != 0 && !guide.arrive(depth, rank))
          return false;
      }
      if (part.mark == own().last_mark)
        return true;
      rank += ends;
      past +=
          static_cast<int32_t>(part.bytes.length - same + ends) - static_cast<int32_t>(part.mark);
      const int32_t dropped = past < 0 ? -past : 0;
      depth -= static_cast<size_t>(dropped);
      past += dropped;
    }
  }

  ESPALIER_INLINE const Layout &own() const { return static_cast<const Tree *>(this)->layout; }

  ESPALIER_INLINE tree_branch<bytes_of<Layout>> branch_at(uint32_t node) const {
    return tree_branch<bytes_of<Layout>>(own().data() + own().stream + node, own().ranked);
  }

  ESPALIER_OUTLINE piece<Layout> read_piece(phrase_position &leaf) const {
    return next_piece(own(), leaf);
  }

  ESPALIER_INLINE walk_state in_branch(walk_state at) const {
    const auto branch = branch_at(at.node);
    at.flags =
        branch.ends_key && at.inside == branch.text_length ? uint32_t{walk_state::at_key} : 0;
    return at;
  }

  /// Of a walk that has passed all that has been read of a leaf.
  ESPALIER_INLINE uint32_t flags_before(phrase_position &leaf) const {
    return walk_state::in_text |
           (read_piece(leaf).bytes.length == 0 ? uint32_t{walk_state::at_key} : 0);
  }

  /// A walk that only enters the leaf has the label of its exit, which the first key starts with.
  ESPALIER_OUTLINE uint32_t step_in_leaf(walk_state &at, uint32_t least, uint32_t label) const {
    const uint32_t depth = at.inside & 0xffff, first = at.inside >> 16;
    phrase_position leaf;
    start_phrases(own(), leaf, at.node * 8);
    if (label != no_label && label >= least) {
      at = {at.node, at.rank, 1, flags_before(leaf)};
      return label;
    }
    for (uint32_t key = 0, length = own().has_branches;;) {
      const auto part = read_piece(leaf);
      const uint32_t count = static_cast<uint32_t>(part.bytes.length);
      if (key >= first && depth - length < count &&
          (label = part.bytes.text[depth - length]) >= least) {
        const uint32_t flags = depth + 1 != length + count ? uint32_t{walk_state::in_text}
                               : part.mark != 0 ? uint32_t{walk_state::in_text | walk_state::at_key}
                                                : flags_before(leaf);
        at = {at.node, at.rank + (key - first), key << 16 | (depth + 1), flags};
        return label;
      }
      length += count;
      if (part.mark == 0)
        continue;
      length -= part.mark - 1;
      if (part.mark == own().last_mark || (key++ >= first && length < depth))
        return no_label;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
