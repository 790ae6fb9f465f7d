// The arguments of a message, and the check of their types at compile time.
#ifndef ESPALIER_ARGUMENTS_H
#define ESPALIER_ARGUMENTS_H

#include "directives.h"
#include "sinks.h"

namespace espalier {
namespace v1 {

/// A value handed to a formatter, or to a project's `format_specifier`.
struct argument {
  /// 'i' integer, 'c' char, 's' text, 'p' pointer or 'f' floating point.
  char kind;
  bool is_signed;
  /// For an integer, its bytes; for text, its length, or npos if it ends with a NUL.
  size_t size;
  union {
    /// Sign-extended.
    uint64_t integer;
    const char *text;
    const void *pointer;
    double real;
  };
  /// Set only for a float, so that a program without one links none of that code.
  void (*print_real)(const directive &, double, sink_ref);
};

template <char Kind> struct typed_argument {
  static constexpr char kind = Kind;
  argument value;
};

template <char Kind, class Integer> typed_argument<Kind> integer_argument(Integer value) {
  return {
      {Kind, static_cast<Integer>(-1) < 1, sizeof value, {static_cast<uint64_t>(value)}, nullptr}};
}

template <char Kind> typed_argument<Kind> pointer_argument(const void *value, size_t size) {
  typed_argument<Kind> result{{Kind, false, size, {0}, nullptr}};
  if (Kind == 's')
    result.value.text = static_cast<const char *>(value);
  else
    result.value.pointer = value;
  return result;
}

inline void print_real(const directive &, double, sink_ref);

inline typed_argument<'c'> as_argument(char value) { return integer_argument<'c'>(value); }
inline typed_argument<'i'> as_argument(int value) { return integer_argument<'i'>(value); }
inline typed_argument<'i'> as_argument(unsigned value) { return integer_argument<'i'>(value); }
inline typed_argument<'i'> as_argument(long value) { return integer_argument<'i'>(value); }
inline typed_argument<'i'> as_argument(unsigned long value) { return integer_argument<'i'>(value); }
inline typed_argument<'i'> as_argument(long long value) { return integer_argument<'i'>(value); }
inline typed_argument<'i'> as_argument(unsigned long long value) {
  return integer_argument<'i'>(value);
}
inline typed_argument<'s'> as_argument(const char *value) {
  return pointer_argument<'s'>(value, npos);
}
inline typed_argument<'p'> as_argument(const void *value) {
  return pointer_argument<'p'>(value, 0);
}
inline typed_argument<'p'> as_argument(decltype(nullptr)) {
  return pointer_argument<'p'>(nullptr, 0);
}

inline typed_argument<'f'> as_argument(double value) {
  typed_argument<'f'> result{{'f', true, sizeof value, {0}, print_real}};
  result.value.real = value;
  return result;
}

inline typed_argument<'f'> as_argument(long double value) {
  return as_argument(static_cast<double>(value));
}

/// Strings, views and text cells.
template <class Text>
auto as_argument(const Text &value) -> decltype(static_cast<const char *>(value.data()),
                                                size_t{value.size()}, typed_argument<'s'>()) {
  return pointer_argument<'s'>(value.data(), value.size());
}

struct anything {
  template <class Value> anything(const Value &) {}
};
inline typed_argument<'?'> as_argument(anything) { return {}; }

/// What a message takes: for each argument 'i', 's', 'p', 'f', 'v' for any of them, or '?' for a
/// conversion that cannot be printed.
template <char... Kinds> struct takes_kinds { static constexpr bool is_format = true; };

/// A message without placeholders, in which % is ordinary text.
struct takes_nothing : takes_kinds<> {
  static constexpr bool is_format = false;
};

constexpr bool accepts(char wanted, char given) {
  return given != '?' && (wanted == given || wanted == 'v' || (wanted == 'i' && given == 'c') ||
                          (wanted == 'p' && given == 's'));
}

/// The compiler's note on a failure shows Position, counted from 1.
template <size_t Position, char Wanted, char Given> constexpr bool check_argument() {
  static_assert(Wanted != 'i' || Given == 'i' || Given == 'c',
                "this message takes an integer here");
  static_assert(Wanted != 's' || Given == 's', "this message takes text here");
  static_assert(Wanted != 'f' || Given == 'f', "this message takes a float or a double here");
  static_assert(Wanted != 'p' || Given == 'p' || Given == 's', "this message takes a pointer here");
  static_assert(Wanted != 'v' || Given != '?',
                "this message takes a number, text or a pointer here");
  static_assert(Wanted != '?', "this message has a conversion that cannot be formatted");
  return true;
}

template <size_t Position> constexpr bool check_each(takes_kinds<>, takes_kinds<>) { return true; }

template <size_t Position, char... Wanted>
constexpr bool check_each(takes_kinds<Wanted...>, takes_kinds<>) {
  static_assert(sizeof...(Wanted) == 0, "this message takes more arguments");
  return true;
}

template <size_t Position, char... Given>
constexpr bool check_each(takes_kinds<>, takes_kinds<Given...>) {
  static_assert(sizeof...(Given) == 0, "this message takes fewer arguments");
  return true;
}

template <size_t Position, char Wanted, char... MoreWanted, char Given, char... MoreGiven>
constexpr bool check_each(takes_kinds<Wanted, MoreWanted...>, takes_kinds<Given, MoreGiven...>) {
  return check_argument<Position, Wanted, Given>() &&
         check_each<Position + 1>(takes_kinds<MoreWanted...>(), takes_kinds<MoreGiven...>());
}

/// Checks the arguments against Takes, and passes them on; null stands for no formatting at all.
template <class Takes, class Use, class... Values>
void with_arguments(Use use, const Values &...values) {
  static_assert(check_each<1>(Takes(), takes_kinds<decltype(as_argument(values))::kind...>()), "");
  const argument all[] = {as_argument(values).value..., as_argument(0).value};
  use(Takes::is_format ? all : nullptr);
}

template <class Value> argument any_argument(const Value &value) {
  static_assert(decltype(as_argument(value))::kind != '?',
                "a message takes a number, text or a pointer");
  return as_argument(value).value;
}

} // namespace v1
} // namespace espalier

#endif
