// The operations of a text table, over any store of keys.
//
// A store numbers its keys in an order of its own: their ranks. It has
//
//   size_t get(rank, out, capacity)     copies what fits, returns the length
//   void write(rank, sink)
//
// and, as its traits say,
//
//   finds        contains(key, length), and find(key, length): a rank or npos
//   holds_text   span view(rank)
//   batches      find_batch(keys, lengths, count, ranks)
//   enumerates   next(cursor, buffer), by rank
//   traces       trace(rank, target): puts the key into any kind of window, returns the length
//   walks        over keys in byte order: seek(cursor, buffer, prefix, length),
//                for_each_prefix(key, length, found), and what walk.h needs
//
// This file turns ranks into what callers see, through packed arrays. An array of width 0 is
// absent, because nothing needs it or because it would change nothing.
//
//   ids        rank -> the first id of that key
//   ranks      id -> rank
//   order      position in byte order -> rank
//   repeats    rank -> occurrences - 1
//   spellings  id -> where in `flips` its bits start; a set bit changes a letter's case
#ifndef ESPALIER_TEXT_TABLE_H
#define ESPALIER_TEXT_TABLE_H

#include "near_edits.h"

namespace espalier {
namespace v1 {

template <class Layout, class Store> struct text_table {
  Layout layout;
  Store store;

  ESPALIER_INLINE bool contains(const char *key, size_t length) const {
    return layout.finds_ranks ? rank_of(key, length) != npos
                              : contains(key, length, typename Store::finds());
  }

  ESPALIER_INLINE size_t find(const char *key, size_t length) const {
    const size_t rank = rank_of(key, length);
    return rank == npos ? npos : id_of(rank);
  }

  ESPALIER_INLINE void find_batch(const char *const *keys, const size_t *lengths, size_t count,
                                  size_t *ids) const {
    ranks_of(keys, lengths, count, ids, typename Store::batches());
    for (size_t i = 0; layout.id_bits != 0 && i != count; ++i) {
      // Without a branch, so that these misses of the cache overlap too.
      const size_t missing = size_t{0} - (ids[i] == npos);
      ids[i] = id_of(ids[i] & ~missing) | missing;
    }
  }

  ESPALIER_INLINE size_t count(const char *key, size_t length) const {
    const size_t rank = rank_of(key, length);
    return rank == npos ? 0 : repeats_of(rank) + 1;
  }

  /// The first id of `key`, and how many there are.
  ESPALIER_INLINE size_t find_all(const char *key, size_t length, size_t &ids) const {
    const size_t rank = rank_of(key, length);
    ids = rank == npos ? 0 : repeats_of(rank) + 1;
    return rank == npos ? npos : id_of(rank);
  }

  ESPALIER_INLINE size_t find_at_most(const char *key, size_t length) const {
    return neighbour(key, length, /*at_most=*/true);
  }
  ESPALIER_INLINE size_t find_at_least(const char *key, size_t length) const {
    return neighbour(key, length, /*at_most=*/false);
  }

  /// For a store that holds each key whole, with a NUL after it.
  ESPALIER_INLINE lasting_text view(size_t id) const {
    if (id >= layout.size)
      return {nullptr, 0};
    const auto entry = store.ended_view(rank_at(id));
    return {pointer_to(entry), entry.length};
  }

  /// `get` without the check and the NUL.
  ESPALIER_INLINE size_t copy(size_t id, char *out, size_t capacity) const {
    const size_t length = store.get(rank_at(id), out, capacity);
    respell(id, 0, out, length < capacity ? length : capacity);
    return length;
  }

  ESPALIER_INLINE size_t get(size_t id, char *out, size_t capacity) const {
    if (id >= layout.size)
      return npos;
    const size_t length = copy(id, out, capacity);
    if (capacity != 0)
      out[length < capacity ? length : capacity - 1] = '\0';
    return length;
  }

  ESPALIER_INLINE void write(size_t id, sink_ref sink) const {
    if (id >= layout.size)
      return;
    if (layout.spelling_bits == 0)
      return store.write(rank_at(id), sink);
    size_t done = 0;
    auto respelt = [&](const char *text, size_t length) {
      for (size_t i = 0; i != length; ++i) {
        char letter = text[i];
        this->respell(id, done++, &letter, 1);
        sink(&letter, 1);
      }
    };
    store.write(rank_at(id), respelt);
  }

  /// Moves to the next entry, in the order of ids if there are any.
  ESPALIER_INLINE bool next(cursor &at, char *buffer) const {
    if (layout.repeats_in_each && at.repeats != 0) {
      --at.repeats;
      return true;
    }
    if (layout.size == 0 || at.index == (layout.repeats_in_each ? layout.key_count : layout.size))
      return false;
    const size_t id = at.index++;
    if (layout.repeats_in_each)
      at.repeats = repeats_of(rank_at(id));
    fetch_next(at, buffer, id, typename Store::enumerates());
    return true;
  }

  /// Moves to the next entry that starts with `prefix`, in byte order.
  ESPALIER_INLINE bool next_with_prefix(cursor &at, char *buffer, const char *prefix,
                                        size_t length) const {
    if (layout.repeat_bits != 0 && at.repeats != 0) {
      --at.repeats;
      return true;
    }
    const size_t rank = next_rank(at, buffer, prefix, length, typename Store::walks());
    if (rank == npos)
      return false;
    at.repeats = repeats_of(rank);
    return true;
  }

  ESPALIER_INLINE size_t longest_prefix(const char *key, size_t length) const {
    return longest_prefix(key, length, typename Store::walks());
  }

  ESPALIER_INLINE size_t longest_suffix(const char *key, size_t length) const {
    size_t tried = clipped(length);
    while (tried != npos && !contains(skip(key, length - tried), tried))
      --tried;
    return tried;
  }

  // The rest is for a store that walks, and has ranks.

  ESPALIER_INLINE match longest_match(const char *key, size_t length) const {
    match longest{npos, 0};
    if (layout.key_count != 0)
      store.for_each_prefix(key, length, [&](size_t depth, uint32_t rank) {
        longest = {depth, static_cast<size_t>(rank)};
      });
    return with_id(longest);
  }

  /// For a store that holds its keys backwards.
  ESPALIER_INLINE match longest_match_at_end(const char *key, size_t length) const {
    return with_id(layout.key_count == 0 ? match{npos, 0} : store.longest_at_end(key, length));
  }

  ESPALIER_INLINE walk_state start() const {
    return layout.key_count == 0 ? walk_state{} : store.start();
  }

  ESPALIER_INLINE bool step(walk_state &at, char next) const {
    return layout.key_count != 0 && store.step(at, key_byte(layout, &next, 0));
  }

  ESPALIER_INLINE size_t id_at(walk_state at) const {
    return (at.flags & walk_state::at_key) != 0 ? id_of(static_cast<size_t>(at.rank)) : npos;
  }

  /// Each array has max_length + 1 elements.
  ESPALIER_INLINE void for_each_near(const char *key, size_t length, unsigned edits,
                                     near_visitor visit, char *buffer, walk_state *path,
                                     uint32_t *rows) const {
    const auto found = [&](size_t count, uint32_t rank, unsigned distance) {
      return this->visit_near(visit, buffer, count, rank, distance);
    };
    near_guide<Layout, decltype(found)> guide{
        layout, key, length, edits < most_edits ? edits : most_edits, rows, found, 0};
    follow(guide, path, buffer);
  }

  /// The same by other rules. `units` has max_length + most_edits elements.
  template <class Rules>
  ESPALIER_INLINE void for_each_near_by(Rules rules, const char *key, size_t length, unsigned edits,
                                        near_visitor visit, char *buffer, walk_state *path,
                                        edit_state *states, uint32_t *units) const {
    const auto found = [&](size_t count, uint32_t rank, unsigned distance) {
      return this->visit_near(visit, buffer, count, rank, distance);
    };
    const size_t unit_count = split_into_units(layout, rules, key, length, units,
                                               static_cast<size_t>(layout.max_length) + most_edits);
    edit_guide<Rules, decltype(found)> guide{
        rules, units, unit_count, edits < most_edits ? edits : most_edits, states, found};
    if (unit_count != npos)
      follow(guide, path, buffer);
  }

private:
  template <class Guide>
  ESPALIER_INLINE void follow(Guide &guide, walk_state *path, char *buffer) const {
    guide.start();
    buffer[0] = '\0';
    if (layout.key_count != 0)
      store.follow(path, buffer, guide);
  }

  ESPALIER_INLINE bool visit_near(near_visitor visit, char *buffer, size_t count, uint32_t rank,
                                  unsigned distance) const {
    // Twice, to leave the buffer as the walk has it.
    const size_t id = layout.spelling_bits != 0 ? id_of(static_cast<size_t>(rank)) : 0;
    respell(id, 0, buffer, count);
    const bool goes_on = visit(buffer, count, distance) == ::espalier::v1::go_on;
    respell(id, 0, buffer, count);
    return goes_on;
  }

  ESPALIER_INLINE match with_id(match ranked) const {
    return {ranked.length, ranked.length == npos ? npos : id_of(ranked.id)};
  }

  /// A sink that compares what it is given with a key.
  struct comparison {
    const Layout &layout;
    const char *key;
    size_t length, matched;
    int sign;

    ESPALIER_INLINE void operator()(const char *text, size_t count) {
      for (size_t i = 0; i != count && sign == 0; ++i, ++matched)
        sign = matched == length
                   ? extends
                   : 2 * (static_cast<byte>(text[i]) - key_byte(layout, key, matched));
    }
    /// Negative if the entry is before the key, 0 if equal, `extends` if it starts with the key.
    ESPALIER_INLINE int result() const { return sign == 0 && matched != length ? -1 : sign; }
  };
  static constexpr int extends = 1;

  ESPALIER_INLINE size_t mapped(uint32_t array, uint32_t width, size_t index) const {
    return width == 0 ? index
                      : static_cast<size_t>(element_at(layout.data() + array, width, index));
  }
  ESPALIER_INLINE size_t id_of(size_t rank) const {
    return mapped(layout.ids, layout.id_bits, rank);
  }
  ESPALIER_INLINE size_t rank_at(size_t id) const {
    return layout.key_count == 1 ? 0 : mapped(layout.ranks, layout.rank_bits, id);
  }
  ESPALIER_INLINE size_t rank_in_order(size_t position) const {
    return mapped(layout.order, layout.order_bits, position);
  }
  ESPALIER_INLINE size_t repeats_of(size_t rank) const {
    return layout.repeat_bits == 0 ? 0 : mapped(layout.repeats, layout.repeat_bits, rank);
  }
  /// An empty key may be null, to which C adds nothing, not even 0.
  ESPALIER_INLINE static const char *skip(const char *key, size_t count) {
    return count == 0 ? key : key + count;
  }

  ESPALIER_INLINE size_t clipped(size_t length) const {
    return length < layout.max_length ? length : static_cast<size_t>(layout.max_length);
  }

  ESPALIER_INLINE void respell(size_t id, size_t first, char *text, size_t length) const {
    if (layout.spelling_bits == 0)
      return;
    uint32_t bit = element_at(layout.data() + layout.spellings, layout.spelling_bits, id) +
                   static_cast<uint32_t>(first);
    for (size_t i = 0; i != length; ++i, ++bit)
      if (field_at(layout.data() + layout.flips, bit, 1) != 0)
        text[i] = static_cast<char>(text[i] ^ 32);
  }

  ESPALIER_OUTLINE int compare(size_t position, const char *key, size_t length) const {
    // A store that traces decodes a key again for each window that it writes. For short keys that
    // costs less than a second copy of its code.
    constexpr size_t longest_written = 1024;
    const size_t rank = rank_in_order(position);
    if (layout.max_length > longest_written)
      return compare(rank, key, length, typename Store::traces());
    return compare(rank, key, length, flag<false>());
  }
  ESPALIER_INLINE int compare(size_t rank, const char *key, size_t length, flag<false>) const {
    comparison sink{layout, key, length, 0, 0};
    store.write(rank, sink);
    return sink.result();
  }
  ESPALIER_INLINE int compare(size_t rank, const char *key, size_t length, flag<true>) const {
    comparing_window<Layout> target{layout, key, length, npos, 0};
    const size_t stored = store.trace(static_cast<uint32_t>(rank), target);
    if (target.differs >= stored)
      return stored == length ? 0 : -1;
    return target.differs == length
               ? extends
               : 2 * (target.differing - key_byte(layout, key, target.differs));
  }

  /// The position in byte order of the first key that is not before `key`.
  ESPALIER_INLINE size_t lower_bound(const char *key, size_t length) const {
    size_t low = 0, high = static_cast<size_t>(layout.key_count);
    while (low != high) {
      const size_t middle = low + (high - low) / 2;
      if (compare(middle, key, length) < 0)
        low = middle + 1;
      else
        high = middle;
    }
    return low;
  }

  ESPALIER_OUTLINE size_t neighbour(const char *key, size_t length, bool at_most) const {
    size_t position = lower_bound(key, length);
    if (at_most && (position == layout.key_count || compare(position, key, length) != 0))
      --position;
    return position < layout.key_count ? id_of(rank_in_order(position)) : npos;
  }

  ESPALIER_INLINE size_t rank_of(const char *key, size_t length) const {
    return layout.key_count == 0 ? npos : rank_of(key, length, typename Store::finds());
  }
  ESPALIER_INLINE size_t rank_of(const char *key, size_t length, flag<true>) const {
    return store.find(key, length);
  }
  ESPALIER_OUTLINE size_t rank_of(const char *key, size_t length, flag<false>) const {
    const size_t position = lower_bound(key, length);
    const bool found = position != layout.key_count && compare(position, key, length) == 0;
    return found ? rank_in_order(position) : npos;
  }

  ESPALIER_INLINE void ranks_of(const char *const *keys, const size_t *lengths, size_t count,
                                size_t *ranks, flag<true>) const {
    if (layout.key_count == 0)
      return ranks_of(keys, lengths, count, ranks, flag<false>());
    store.find_batch(keys, lengths, count, ranks);
  }
  ESPALIER_INLINE void ranks_of(const char *const *keys, const size_t *lengths, size_t count,
                                size_t *ranks, flag<false>) const {
    for (size_t i = 0; i != count; ++i)
      ranks[i] = rank_of(keys[i], lengths[i]);
  }

  ESPALIER_INLINE bool contains(const char *key, size_t length, flag<true>) const {
    return layout.key_count != 0 && store.contains(key, length);
  }
  ESPALIER_INLINE bool contains(const char *key, size_t length, flag<false>) const {
    return rank_of(key, length) != npos;
  }

  ESPALIER_INLINE void fetch(cursor &at, char *buffer, size_t rank, size_t id, flag<false>) const {
    at.length = store.get(rank, buffer, static_cast<size_t>(layout.max_length));
    respell(id, 0, buffer, at.length);
  }
  ESPALIER_INLINE void fetch(cursor &at, char *buffer, size_t rank, size_t id, flag<true>) const {
    if (layout.spelling_bits != 0)
      return fetch(at, buffer, rank, id, flag<false>());
    const auto entry = store.view(rank);
    at.text = as_chars(entry.text);
    at.length = entry.length;
  }

  ESPALIER_INLINE void fetch_next(cursor &at, char *buffer, size_t id, flag<false>) const {
    fetch(at, buffer, rank_at(id), id, typename Store::holds_text());
  }
  ESPALIER_INLINE void fetch_next(cursor &at, char *buffer, size_t id, flag<true>) const {
    // A walk builds each key on the one before, so the buffer must stay as the store left it.
    if (layout.rank_bits != 0 || layout.spelling_bits != 0 ||
        (layout.key_count == 1 && layout.size != 1 && !layout.repeats_in_each))
      return fetch_next(at, buffer, id, flag<false>());
    store.next(at, buffer);
  }

  ESPALIER_CONSTEXPR size_t next_rank(cursor &at, char *buffer, const char *prefix, size_t length,
                                      flag<false>) const {
    const size_t position = at.index != 0 ? at.index : lower_bound(prefix, length);
    if (position == layout.key_count)
      return npos;
    const int sign = compare(position, prefix, length);
    if (sign != 0 && sign != extends)
      return npos;
    at.index = position + 1;
    const size_t rank = rank_in_order(position);
    fetch(at, buffer, rank, id_of(rank), typename Store::holds_text());
    return rank;
  }
  ESPALIER_CONSTEXPR size_t next_rank(cursor &at, char *buffer, const char *prefix, size_t length,
                                      flag<true>) const {
    if (layout.spelling_bits != 0)
      return next_rank(at, buffer, prefix, length, flag<false>());
    if (at.index++ == 0 && (layout.key_count == 0 || !store.seek(at, buffer, prefix, length)))
      return npos;
    while (store.next(at, buffer)) {
      comparison sink{layout, prefix, length, 0, 0};
      sink(buffer, at.length);
      if (sink.result() > extends)
        break;
      if (sink.result() >= 0)
        return layout.repeat_bits != 0 ? store.find(buffer, at.length) : 0;
    }
    return npos;
  }

  ESPALIER_INLINE size_t longest_prefix(const char *key, size_t length, flag<true>) const {
    size_t longest = npos;
    if (layout.key_count != 0)
      store.for_each_prefix(key, length, [&](size_t depth, uint32_t) { longest = depth; });
    return longest;
  }
  ESPALIER_INLINE size_t longest_prefix(const char *key, size_t length, flag<false>) const {
    size_t tried = clipped(length);
    while (tried != npos && !contains(key, tried))
      --tried;
    return tried;
  }
};

} // namespace v1
} // namespace espalier

#endif
