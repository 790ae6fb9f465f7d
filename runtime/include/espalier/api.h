// What generated headers need: the state of an enumeration, and adapters for callers' code.
#ifndef ESPALIER_API_H
#define ESPALIER_API_H

#include "config.h"

#if ESPALIER_HOSTED
#include <string>
#include <string_view>
#endif

namespace espalier {
namespace v1 {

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
  uint32_t node = 0, step = 0;
  phrase_position phrases;

  /// The current entry, which is either in the table itself or in the enumeration's buffer.
  const char *entry(const char *buffer) const { return text ? text : buffer; }
};

/// Refers to a caller's sink, so that decoders stay out of the generated header.
class sink_ref {
public:
  template <class Sink> static sink_ref to(Sink &sink) {
    return sink_ref(&sink, [](void *target, const char *text, size_t length) {
      (*static_cast<Sink *>(target))(text, length);
    });
  }

  static sink_ref to(sink_ref &sink) { return sink; }

  void operator()(const char *text, size_t length) const {
    if (length != 0)
      call_(target_, text, length);
  }

private:
  using call = void (*)(void *, const char *, size_t);
  sink_ref(void *target, call function) : target_(target), call_(function) {}

  void *target_;
  call call_;
};

template <class Sink> void write_entry(void (*write)(size_t, sink_ref), size_t id, Sink &sink) {
  // The lambda makes functions and const objects look like any other sink.
  auto forward = [&sink](const char *text, size_t length) { sink(text, length); };
  write(id, sink_ref::to(forward));
}

/// Calls `visit` for as long as `next(cursor, buffer, arguments...)` finds an entry.
template <size_t BufferSize, class Visitor, class Next, class... Arguments>
void visit_entries(Visitor &visit, Next next, Arguments... arguments) {
  char buffer[BufferSize];
  buffer[0] = '\0';
  for (cursor at; next(at, buffer, arguments...);)
    visit(at.entry(buffer), size_t{at.length});
}

#if ESPALIER_HOSTED

inline std::string entry_string(void (*write)(size_t, sink_ref), size_t id) {
  std::string entry;
  auto append = [&entry](const char *text, size_t length) { entry.append(text, length); };
  write(id, sink_ref::to(append));
  return entry;
}

/// An input range of std::string_view. A view lasts until its iterator moves.
template <size_t BufferSize, bool (*Next)(cursor &, char *)> struct entry_range {
  class iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using value_type = std::string_view;
    using difference_type = ptrdiff_t;
    using pointer = void;
    using reference = std::string_view;

    std::string_view operator*() const { return {at_.entry(buffer_), at_.length}; }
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
    cursor at_{};
    char buffer_[BufferSize]{};
  };

  iterator begin() const { return ++iterator(); }
  iterator end() const { return iterator(); }
};

#endif

} // namespace v1
} // namespace espalier

#endif
