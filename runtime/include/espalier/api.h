// What generated headers need: the state of an enumeration, and adapters for callers' code.
#ifndef ESPALIER_API_H
#define ESPALIER_API_H

#include "flow.h"
#include "rom.h"

#if ESPALIER_HOSTED
#include <string>
#include <string_view>
#include <type_traits>
#endif

namespace espalier {
namespace v1 {

/// Text in a table's data, with a NUL after it.
struct lasting_text {
  const char *text;
  size_t length;
};

/// A place in a stream of tokens; see tokens.h.
struct token_position {
  uint64_t coming;
  uint32_t bit, state;
};

/// A place in a stream of phrases; see dictionary.h.
struct phrase_position {
  static constexpr size_t max_depth = 16;

  token_position tokens;
  uint32_t ahead, depth;
  /// The later parts of the phrases being expanded.
  uint32_t pending[max_depth];
};

/// A place in an enumeration. Only `length` and `entry` concern callers.
struct cursor {
  size_t length = 0;
  const char *text = nullptr;
  size_t index = 0, repeats = 0, kept = 0;
  /// Where in the buffer the entry starts, and the length that a store under another has for it.
  size_t first = 0, stored_length = 0;
  uint32_t node = 0, step = 0;
  phrase_position phrases;

  /// The current entry, which is either in the table itself or in the enumeration's buffer.
  ESPALIER_INLINE const char *entry(const char *buffer) const {
    return text ? text : buffer + first;
  }
};

/// A place in a walk that takes a byte at a time; see walk.h.
struct walk_state {
  enum : uint32_t { at_key = 1, is_last = 2, in_text = 4 };

  uint32_t node, rank, inside, flags;
};

struct match {
  size_t length, id;
};

/// How many keys of a batch are looked up together.
constexpr size_t batch_keys = 32;

/// A place in an arithmetic code; see range_code.h.
struct range_position {
  uint32_t next_byte, code, range;
};

/// A place in the enumeration of an integer table. Only `value` concerns callers.
struct number_cursor {
  uint64_t value = 0, number = 0, last = 0;
  size_t index = 0, repeats = 0;
  uint32_t bit = 0;
  range_position range{0, 0, 0};
};

/// A place in an enumeration of ranges. `id` is the class of a function's range.
struct range_cursor {
  uint64_t first = 0, last = 0;
  size_t id = 0;
  number_cursor ends;
};

/// Refers to a caller's sink, so that decoders stay out of the generated header.
class sink_ref {
public:
  template <class Sink> static sink_ref to(Sink &sink) { return sink_ref(&sink, forward<Sink>); }

  static sink_ref to(sink_ref &sink) { return sink; }

  void operator()(const char *text, size_t length) const {
    if (length != 0)
      call_(target_, text, length);
  }

private:
  using call = void (*)(void *, const char *, size_t);
  constexpr sink_ref(void *target, call function) : target_(target), call_(function) {}

  template <class Sink>
  ESPALIER_HIDDEN static void forward(void *target, const char *text, size_t length) {
    (*static_cast<Sink *>(target))(text, length);
  }

  void *target_;
  call call_;
};

template <class Sink> void write_entry(void (*write)(size_t, sink_ref), size_t id, Sink &sink) {
  // The lambda makes functions and const objects look like any other sink.
  auto forward = [&sink](const char *text, size_t length) { sink(text, length); };
  write(id, sink_ref::to(forward));
}

template <class Result> struct stops { using type = flag<false>; };
template <> struct stops<::espalier::v1::flow> { using type = flag<true>; };
template <class Result> struct stops<const Result> : stops<Result> {};
template <class Result> struct stops<Result &> : stops<Result> {};

template <class Visitor, class... Values>
ESPALIER_INLINE ::espalier::v1::flow flow_of(flag<true>, Visitor &visit, Values &&...values) {
  return visit(static_cast<Values &&>(values)...);
}

template <class Visitor, class... Values>
ESPALIER_INLINE ::espalier::v1::flow flow_of(flag<false>, Visitor &visit, Values &&...values) {
  static_cast<void>(visit(static_cast<Values &&>(values)...));
  return ::espalier::v1::go_on;
}

/// What `visit` returns, if that is `stop` or `go_on`. Any other result means `go_on`.
template <class Visitor, class... Values>
ESPALIER_INLINE ::espalier::v1::flow call_visitor(Visitor &visit, Values &&...values) {
  using result = decltype(visit(static_cast<Values &&>(values)...));
  return v1::flow_of(typename stops<result>::type(), visit, static_cast<Values &&>(values)...);
}

/// Calls `visit` for as long as `next(cursor, buffer, arguments...)` finds an entry.
template <size_t BufferSize, class Visitor, class Next, class... Arguments>
ESPALIER_CONSTEXPR void visit_entries(Visitor &visit, Next next, Arguments... arguments) {
  char buffer[BufferSize];
  buffer[0] = '\0';
  for (cursor at; next(at, buffer, arguments...);)
    if (v1::call_visitor(visit, at.entry(buffer), size_t{at.length}) == ::espalier::v1::stop)
      break;
}

/// Refers to a caller's visitor of near entries. A constant expression cannot cast from `void *`,
/// so unlike sink_ref this points to a base class.
struct near_visitor {
  struct any {
    ::espalier::v1::flow (*call)(any *, const char *, size_t, unsigned);
  };

  template <class Visitor> struct holder : any {
    ESPALIER_CONSTEXPR explicit holder(Visitor &own) : any{forward}, visit(own) {}

    static ESPALIER_CONSTEXPR ::espalier::v1::flow forward(any *self, const char *text,
                                                           size_t length, unsigned distance) {
      return v1::call_visitor(static_cast<holder *>(self)->visit, text, length, distance);
    }

    Visitor &visit;
  };

  any *target;

  ESPALIER_INLINE ::espalier::v1::flow operator()(const char *text, size_t length,
                                                  unsigned distance) const {
    return target->call(target, text, length, distance);
  }
};

template <class Visitor>
ESPALIER_CONSTEXPR void visit_near(void (*search)(const char *, size_t, unsigned, near_visitor),
                                   const char *key, size_t length, unsigned edits, Visitor &visit) {
  near_visitor::holder<Visitor> held(visit);
  search(key, length, edits, {&held});
}

template <class Value, size_t BufferSize, class Visitor>
ESPALIER_CONSTEXPR void visit_values(Visitor &visit, bool (*next)(number_cursor &, byte *)) {
  byte buffer[BufferSize];
  for (number_cursor at; next(at, buffer);)
    if (v1::call_visitor(visit, static_cast<Value>(at.value)) == ::espalier::v1::stop)
      break;
}

#if ESPALIER_HOSTED

inline std::string entry_string(void (*write)(size_t, sink_ref), size_t id) {
  std::string entry;
  auto append = [&entry](const char *text, size_t length) { entry.append(text, length); };
  write(id, sink_ref::to(append));
  return entry;
}

template <class FindBatch>
ESPALIER_INLINE void find_views(FindBatch find_batch, const std::string_view *keys, size_t count,
                                size_t *ids) {
  const char *texts[batch_keys] = {};
  size_t lengths[batch_keys] = {};
  for (size_t done = 0; done < count; done += batch_keys) {
    const size_t some = count - done < batch_keys ? count - done : batch_keys;
    for (size_t i = 0; i != some; ++i) {
      texts[i] = keys[done + i].data();
      lengths[i] = keys[done + i].size();
    }
    find_batch(texts, lengths, some, ids + done);
  }
}

/// An input range. A std::string_view from it lasts until its iterator moves.
template <class Value, size_t BufferSize, class Cursor, class Byte, bool (*Next)(Cursor &, Byte *)>
struct input_range {
  class iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = ptrdiff_t;
    using pointer = void;
    using reference = Value;

    Value operator*() const {
      if constexpr (std::is_same_v<Cursor, cursor>)
        return {at_.entry(buffer_), at_.length};
      else
        return static_cast<Value>(at_.value);
    }
    iterator &operator++() {
      visited_ = Next(at_, buffer_) ? visited_ + 1 : 0;
      return *this;
    }
    iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const iterator &other) const { return visited_ == other.visited_; }
    bool operator!=(const iterator &other) const { return visited_ != other.visited_; }

  private:
    size_t visited_ = 0;
    Cursor at_{};
    Byte buffer_[BufferSize]{};
  };

  iterator begin() const { return ++iterator(); }
  iterator end() const { return iterator(); }
};

template <size_t BufferSize, bool (*Next)(cursor &, char *)>
using entry_range = input_range<std::string_view, BufferSize, cursor, char, Next>;

template <class Value, size_t BufferSize, bool (*Next)(number_cursor &, byte *)>
using value_range = input_range<Value, BufferSize, number_cursor, byte, Next>;

#endif

} // namespace v1
} // namespace espalier

#endif
