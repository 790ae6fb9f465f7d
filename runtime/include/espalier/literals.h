// Turns a literal into a message while compiling, and checks the arguments that go with it. Nothing
// of this reaches the program.
//
// Index provides
//
//   hashes[], numbers[]          of the keys, by rising hash
//   formats[]                    number << 16 | signature, rising, and ~0 at the end
//   signatures[]                 a letter of takes_kinds for each argument
#ifndef ESPALIER_LITERALS_H
#define ESPALIER_LITERALS_H

#include "reals.h"

// Clang 14 has enough of consteval, but does not say so.
#if defined(__cpp_consteval) ||                                                                    \
    (defined(__clang__) && __clang_major__ >= 14 && __cplusplus > 201703L)
#define ESPALIER_CONSTEVAL 1
#else
#define ESPALIER_CONSTEVAL 0
#endif

// gettext, pgettext and ngettext over a table with `view`, or with `cache` and its two further
// arguments. A literal is looked up while compiling, and any other text when the call runs. Each
// argument but a literal is evaluated once, although GCC's -Wsequence-point cannot tell.
#if ESPALIER_CONSTEVAL && !defined(ESPALIER_GETTEXT)
#define ESPALIER_MSGID(table, context, text)                                                       \
  (table::detail::msgid<decltype(text)>::is_literal                                                \
       ? table::detail::msgid<decltype(text)>(context, text)                                       \
       : table::detail::msgid<decltype(text)>())
#define ESPALIER_PGETTEXT(table, locale, context, text, ...)                                       \
  table::detail::translated(locale, ESPALIER_MSGID(table, context, text), context,                 \
                            text __VA_OPT__(, ) __VA_ARGS__)
#define ESPALIER_GETTEXT(table, locale, text, ...)                                                 \
  ESPALIER_PGETTEXT(table, locale, nullptr, text, __VA_ARGS__)
#define ESPALIER_NGETTEXT(table, locale, one, many, n, ...)                                        \
  table::detail::translated_plural(locale, ESPALIER_MSGID(table, nullptr, one), one, many,         \
                                   n __VA_OPT__(, ) __VA_ARGS__)
#endif

namespace espalier {
namespace v1 {

/// FNV-1a (Fowler, Noll and Vo, 1991), over a key as catalog.h has it. `context` may be null.
constexpr uint64_t literal_hash(uint64_t seed, const char *context, const char *msgid) {
  constexpr uint64_t prime = 0x100000001b3;
  uint64_t hash =
      context ? (literal_hash(seed, nullptr, context) ^ 4) * prime : 0xcbf29ce484222325 + seed;
  for (; *msgid != '\0'; ++msgid)
    hash = (hash ^ static_cast<unsigned char>(*msgid)) * prime;
  return hash;
}

template <size_t Count>
constexpr size_t first_not_below(const uint64_t (&values)[Count], uint64_t value) {
  size_t low = 0;
  for (size_t high = Count - 1; low != high;)
    if (values[(low + high) / 2] < value)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

/// 0 for a message without placeholders.
template <class Index> constexpr size_t signature_of(uint64_t number) {
  const uint64_t found = Index::formats[first_not_below(Index::formats, number << 16)];
  return found >> 16 == number ? static_cast<size_t>(found & 0xffff) : 0;
}

#if ESPALIER_CONSTEVAL
// Never defined: a constant expression cannot call them, and the compiler's error has their names.
void this_text_is_not_in_the_catalog_so_extract_the_messages_again();
void this_message_takes_more_arguments();
void this_message_takes_fewer_arguments();
void this_message_takes_an_argument_of_another_type();

constexpr uint64_t unknown_number = ~uint64_t{0};

/// Also for a text that is only known at run time; a program that has one links the two arrays.
template <class Index> constexpr uint64_t find_number(uint64_t hash) {
  const size_t at = first_not_below(Index::hashes, hash);
  return Index::hashes[at] == hash ? Index::numbers[at] : unknown_number;
}

constexpr uint64_t known_number(uint64_t number) {
  if (number == unknown_number)
    this_text_is_not_in_the_catalog_so_extract_the_messages_again();
  return number;
}

/// For code of format 3.
template <class Index> constexpr uint32_t number_of_literal(uint64_t hash) {
  return static_cast<uint32_t>(known_number(find_number<Index>(hash)));
}

constexpr void check_kinds(const char *wanted, const char *given) {
  for (; *wanted != '\0' && *given != '\0'; ++wanted, ++given)
    if (!accepts(*wanted, *given))
      this_message_takes_an_argument_of_another_type();
  if (*wanted != '\0')
    this_message_takes_more_arguments();
  if (*given != '\0')
    this_message_takes_fewer_arguments();
}

/// Returns whether the message has placeholders.
template <class Index, class... Values> constexpr bool check_literal(uint64_t number) {
  const char given[] = {decltype(as_argument(*static_cast<const Values *>(nullptr)))::kind...,
                        '\0'};
  const size_t signature = signature_of<Index>(number);
  check_kinds(Index::signatures[signature], given);
  return signature != 0;
}

#endif

/// Keeps a parameter out of the deduction of Value.
template <class Value> struct as_given { using type = Value; };

} // namespace v1
} // namespace espalier

#endif
