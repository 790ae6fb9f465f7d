// What the columns of generated tables need.
#ifndef ESPALIER_ROW_H
#define ESPALIER_ROW_H

#include "api.h"
#include "rom.h"

#if ESPALIER_HOSTED
#include <optional>
#endif

namespace espalier {
namespace v1 {

/// Returns one case of a switch. Addresses are hidden from the optimizer, which would gather them
/// into a table that needs relocations.
template <int Case, class Value> ESPALIER_INLINE Value case_result(Value value) { return value; }
template <int Case, class Value> ESPALIER_INLINE Value *case_result(Value *value) {
#if ESPALIER_BUILTINS
  if (!ESPALIER_COMPILING)
    __asm__("" : "+r"(value) : "i"(Case));
#endif
  return value;
}

template <class Value, class = decltype(static_cast<long>(some<Value>()))>
constexpr bool test_number(int) {
  return !__is_class(Value) && !__is_union(Value);
}
template <class Value> constexpr bool test_number(long) { return false; }

/// How a column keeps expressions of a type that only the compiler knows. Numbers and enumerators
/// are in an array. Other values might need relocations there, so their array has only fillers.
template <class Value, bool = test_number<Value>(0)> struct tabled {
  static constexpr bool is_number = true;
  using element = Value;
  static constexpr element of(Value value) { return value; }
  static constexpr Value value_of(element stored, Value) { return stored; }
};

template <class Value> struct tabled<Value, false> {
  static constexpr bool is_number = false;
  using element = char;
  static constexpr element of(Value) { return 0; }
  static constexpr Value value_of(element, Value any) { return any; }
};

template <class Value> struct tabled<const Value, true> : tabled<Value> {};

/// A value that came back in a whole register. Told that it fits, a compiler need not widen it
/// again, and can jump to the function in place of calling it.
template <class Value> ESPALIER_INLINE Value narrowed(uint_fast32_t wide) {
#if ESPALIER_BUILTINS
  if (wide != static_cast<uint_fast32_t>(static_cast<Value>(wide)))
    __builtin_unreachable();
#endif
  return static_cast<Value>(wide);
}

/// GCC draws nothing from the general test here.
template <> ESPALIER_INLINE bool narrowed<bool>(uint_fast32_t wide) {
#if ESPALIER_BUILTINS
  if (wide > 1)
    __builtin_unreachable();
#endif
  return wide != 0;
}

/// `get` for a column whose text mostly repeats. `texts` has each text once, and `places` has the
/// place there for each of the rows.
///
///   rows  red blue red red      texts  red blue      places  0 1 0 0
template <class Texts, class Places>
ESPALIER_INLINE size_t get_placed(const Texts &texts, const Places &places, size_t rows, size_t id,
                                  char *out, size_t capacity) {
  return texts.get(id < rows ? static_cast<size_t>(places.get(id)) : npos, out, capacity);
}

template <class Texts, class Places>
ESPALIER_INLINE lasting_text view_placed(const Texts &texts, const Places &places, size_t rows,
                                         size_t id) {
  return texts.view(id < rows ? static_cast<size_t>(places.get(id)) : npos);
}

// Lets Clang see a view that outlives its cell.
#if defined(__clang__) && __clang_major__ >= 11
#define ESPALIER_LIFETIME_BOUND [[clang::lifetimebound]]
#define ESPALIER_OWNER [[gsl::Owner]]
#else
#define ESPALIER_OWNER
#define ESPALIER_LIFETIME_BOUND
#endif

/// A copy of a text cell, with a NUL after it.
template <size_t MaxLength> struct ESPALIER_OWNER text_cell {
  size_t length;
  char text[MaxLength + 1];

  constexpr const char *data() const ESPALIER_LIFETIME_BOUND { return text; }
  constexpr const char *c_str() const ESPALIER_LIFETIME_BOUND { return text; }
  constexpr size_t size() const { return length; }

  friend ESPALIER_RELAXED_CONSTEXPR bool operator==(const text_cell &cell, const char *other) {
    for (size_t i = 0; i != cell.length; ++i)
      if (other[i] == '\0' || other[i] != cell.text[i])
        return false;
    return other[cell.length] == '\0';
  }
  friend ESPALIER_RELAXED_CONSTEXPR bool operator!=(const text_cell &cell, const char *other) {
    return !(cell == other);
  }

#if ESPALIER_HOSTED
  constexpr operator std::string_view() const ESPALIER_LIFETIME_BOUND { return {text, length}; }
  operator std::string() const { return {text, length}; }

  friend constexpr bool operator==(const text_cell &cell, std::string_view other) {
    return std::string_view(cell.text, cell.length) == other;
  }
  friend constexpr bool operator!=(const text_cell &cell, std::string_view other) {
    return !(cell == other);
  }
  template <class Traits>
  friend std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out,
                                                      const text_cell &cell) {
    return out << std::string_view(cell.text, cell.length);
  }
#endif
};

} // namespace v1
} // namespace espalier

#endif
