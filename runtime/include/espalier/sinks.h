// What the header of a catalog needs.
#ifndef ESPALIER_SINKS_H
#define ESPALIER_SINKS_H

#include "api.h"

namespace espalier {
namespace v1 {

ESPALIER_RUNTIME_INLINE size_t length_of(const char *text) {
  // Through a volatile pointer, or the compiler would call strlen.
  const volatile char *end = text;
  while (*end != '\0')
    ++end;
  return static_cast<size_t>(end - text);
}

/// Which form of a message is wanted.
struct quantity {
  bool counts;
  unsigned long n;
};

/// Fills a buffer as snprintf does.
struct buffer_sink {
  char *out;
  size_t capacity, length;

  void operator()(const char *text, size_t count) {
    for (size_t i = 0; i != count && length + i < capacity; ++i)
      out[length + i] = text[i];
    length += count;
  }

  /// Adds the NUL, and returns the whole length.
  size_t finish() const {
    if (capacity != 0)
      out[length < capacity ? length : capacity - 1] = '\0';
    return length;
  }
};

/// A parameter that takes anything callable as `sink(const char *, size_t)`, for one call.
class any_sink {
public:
  template <class Sink, class = decltype((*static_cast<Sink *>(nullptr))("", size_t{0}))>
  any_sink(Sink &sink) : call_(forward<Sink>) {
    target_.object = &sink;
  }
  template <class Sink, class = decltype((*static_cast<Sink *>(nullptr))("", size_t{0}))>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): both copies below match better.
  any_sink(Sink &&sink) : any_sink(sink) {}
  any_sink(void (&function)(const char *, size_t))
      : call_([](target own, const char *text, size_t length) { own.function(text, length); }) {
    target_.function = function;
  }
  any_sink(any_sink &) = default;
  any_sink(any_sink &&) = default;

  void operator()(const char *text, size_t length) const { call_(target_, text, length); }

private:
  union target {
    const void *object;
    void (*function)(const char *, size_t);
  };

  template <class Sink>
  ESPALIER_HIDDEN static void forward(target own, const char *text, size_t length) {
    (*static_cast<Sink *>(const_cast<void *>(own.object)))(text, length);
  }

  void (*call_)(target, const char *, size_t);
  target target_;
};

} // namespace v1
} // namespace espalier

#endif
