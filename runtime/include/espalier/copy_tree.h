// The tree of tree.h, with each leaf a block of cells.h, so that it can copy from those before it.
//
//   data   = dictionary code offsets leaf* node*
//   node   = first_leaf:leaf_bits branch             addressed at its branch
//
// The leaves of a branch are consecutive blocks, and an exit to one has its distance from the
// first. The root is always a branch.
#ifndef ESPALIER_COPY_TREE_H
#define ESPALIER_COPY_TREE_H

#include "cells.h"
#include "tree_branch.h"

namespace espalier {
namespace v1 {

template <class Layout> struct copy_tree : windowed_store<copy_tree<Layout>> {
  Layout layout;

  /// Without ranks in the layout, any value but npos only means that the key is there.
  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    scanner scan{{nullptr, 0, 0}, key, length, 0, 0, 0, true};
    for (uint32_t node = layout.root;;) {
      const auto branch = branch_at(node);
      if (length - scan.done < branch.text_length)
        return npos;
      for (uint32_t i = 0; i != branch.text_length; ++i)
        if (branch.text[i] != key_byte(layout, key, scan.done++))
          return npos;
      if (scan.done == length)
        return branch.ends_key ? static_cast<size_t>(scan.rank) : npos;
      const byte wanted = key_byte(layout, key, scan.done);
      const uint32_t count = branch.labels_up_to(wanted);
      if (count == 0)
        return npos;
      const tree_exit exit = branch.exit(count - 1);
      scan.past = branch.labels[count - 1] != wanted ? 1 : 0;
      scan.done += static_cast<size_t>(1 - scan.past);
      scan.rank += exit.rank;
      if (!exit.is_branch) {
        scan_leaf(scan, node, exit);
        return scan.past == 0 ? static_cast<size_t>(scan.rank) : npos;
      }
      if (scan.past != 0)
        return npos;
      node -= exit.distance;
    }
  }

  ESPALIER_INLINE size_t read(size_t rank, window target) const {
    return read(static_cast<uint32_t>(rank), target.out, target.first, target.capacity);
  }

private:
  /// Reads a leaf up to the key that is sought, or up to that of a rank. One type does both, so
  /// that there is one copy of the decoder.
  struct scanner {
    window target;
    const char *key;
    /// The key's length; and the bytes that match it, or that are in the target.
    size_t length, done;
    /// The keys that were passed, or that are still to pass.
    uint32_t rank;
    /// How far the stored key has run past its first difference. It ends as 0 if there was none.
    int32_t past;
    bool searches;

    ESPALIER_INLINE bool take(const Layout &fields, piece<Layout> part) {
      return searches ? compare(fields, part) : copy(fields, part);
    }

    ESPALIER_INLINE bool copy(const Layout &fields, piece<Layout> part) {
      const uint32_t ends = part.mark != 0 ? 1 : 0;
      target.put(done, part.bytes, fields.piece_block);
      done += part.bytes.length;
      if (rank < ends)
        return false;
      rank -= ends;
      done -= static_cast<size_t>(part.mark - ends);
      return true;
    }

    ESPALIER_INLINE bool compare(const Layout &fields, piece<Layout> part) {
      const uint32_t ends = part.mark != 0 ? 1 : 0;
      size_t rest = part.bytes.length;
      if (past == 0) {
        for (auto text = part.bytes.text; rest != 0; --rest, ++done, text = text + 1) {
          if (done == length || text[0] > key_byte(fields, key, done)) {
            past = -1;
            return false;
          }
          if (text[0] != key_byte(fields, key, done))
            break;
        }
        if (rest == 0 && ends != 0 && done == length)
          return false;
      }
      past += static_cast<int32_t>(rest + ends) - static_cast<int32_t>(part.mark);
      rank += ends;
      return past >= 0;
    }
  };

  ESPALIER_INLINE tree_branch<bytes_of<Layout>> branch_at(uint32_t node) const {
    return tree_branch<bytes_of<Layout>>(layout.data() + layout.nodes + node, layout.ranked);
  }

  ESPALIER_INLINE void scan_leaf(scanner &scan, uint32_t node, tree_exit exit) const {
    const uint32_t first = element_at(layout.data() + (layout.nodes + node - layout.leaf_bits / 8),
                                      layout.leaf_bits, 0);
    cell_reader<Layout>{layout}.read_entry(scan, first + exit.distance, 0);
  }

  ESPALIER_OUTLINE size_t read(uint32_t rank, char *out, size_t first, size_t capacity) const {
    scanner scan{{out, first, capacity}, nullptr, 0, 0, rank, 0, false};
    for (uint32_t node = layout.root;;) {
      const auto branch = branch_at(node);
      for (uint32_t i = 0; i != branch.text_length; ++i)
        scan.target.put(scan.done++, branch.text[i]);
      if (branch.ends_key && scan.rank == 0)
        return scan.done;
      uint32_t index = branch.exit_count - 1;
      while (branch.exit(index).rank > scan.rank)
        --index;
      const tree_exit exit = branch.exit(index);
      scan.target.put(scan.done++, branch.labels[index]);
      scan.rank -= exit.rank;
      if (!exit.is_branch) {
        scan_leaf(scan, node, exit);
        return scan.done;
      }
      node -= exit.distance;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
