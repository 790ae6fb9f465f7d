// One walk over keys in byte order, which a guide steers (after Gallant's fst, 2015).
//
// A store that can be steered has
//
//   walk_state start()
//   bool step(state, byte)                  false, and no change, if no key goes on so
//   uint32_t step_from(state, least)        takes the first byte that is not below `least`, and
//                                           returns it; or no_label
//
// and `follow(path, buffer, guide)`, which is `walk` below unless the store has a quicker way.
//
// A guide keeps what it needs for each depth, and has
//
//   uint32_t wanted(depth, least)   the first byte from `least` that can follow, or any_label
//   bool enter(depth, byte)         false if nothing below can match
//   bool arrive(depth, rank)        at a key; false ends the walk
#ifndef ESPALIER_WALK_H
#define ESPALIER_WALK_H

#include "api.h"
#include "text.h"

namespace espalier {
namespace v1 {

constexpr uint32_t no_label = 256, any_label = 257;

/// `path` has a state for each depth that the guide may enter, and one more.
template <class Store, class Guide>
ESPALIER_INLINE void walk(const Store &store, walk_state *path, char *buffer, Guide &guide) {
  path[0] = store.start();
  if ((path[0].flags & walk_state::at_key) != 0 && !guide.arrive(0, path[0].rank))
    return;
  size_t depth = 0;
  for (uint32_t least = 0;;) {
    walk_state next = path[depth];
    uint32_t label = least == no_label ? no_label : guide.wanted(depth, least);
    bool is_there = label != no_label;
    if (label == any_label)
      label = store.step_from(next, least);
    else if (is_there)
      is_there = store.step(next, static_cast<byte>(label));
    if (label == no_label) {
      if (depth == 0)
        return;
      const bool was_last = (path[depth--].flags & walk_state::is_last) != 0;
      least = was_last ? no_label : uint32_t{static_cast<byte>(buffer[depth])} + 1;
      continue;
    }
    least = is_there && (next.flags & walk_state::is_last) != 0 ? no_label : label + 1;
    if (!is_there || !guide.enter(depth, static_cast<byte>(label)))
      continue;
    buffer[depth] = static_cast<char>(label);
    path[++depth] = next;
    least = 0;
    if ((next.flags & walk_state::at_key) != 0 && !guide.arrive(depth, next.rank))
      return;
  }
}

} // namespace v1
} // namespace espalier

#endif
