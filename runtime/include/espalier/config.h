// The format revision, and what the runtime asks of the compiler.
#ifndef ESPALIER_CONFIG_H
#define ESPALIER_CONFIG_H

// The C names, because some freestanding toolchains ship no C++ library.
#include <stddef.h>
#include <stdint.h>

/// The newest format that this runtime decodes. Each only adds to the one before, so all live in
/// namespace espalier::v1.
#define ESPALIER_FORMAT 4

// Defining ESPALIER_PORTABLE turns every compiler- and processor-specific path off.
#if defined(__GNUC__) && !defined(ESPALIER_PORTABLE)
#define ESPALIER_BUILTINS 1
#else
#define ESPALIER_BUILTINS 0
#endif

// For a loop of a few constant rounds, where its own instructions would be half the work.
#if !defined(__OPTIMIZE_SIZE__) && !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 8
#define ESPALIER_UNROLL _Pragma("GCC unroll 24")
#else
#define ESPALIER_UNROLL
#endif

// For a function that two tables of one name may both define.
#if defined(__GNUC__) && !defined(_WIN32)
#define ESPALIER_WEAK __attribute__((weak))
#else
#define ESPALIER_WEAK
#endif

// For a function that returns a translation of that parameter, so that printf's format is checked.
#if defined(__GNUC__)
#define ESPALIER_TRANSLATES(parameter) __attribute__((format_arg(parameter)))
#else
#define ESPALIER_TRANSLATES(parameter)
#endif

#if defined(__XTENSA__) && defined(__XTENSA_CALL0_ABI__)
#define ESPALIER_ESP8266 1
#else
#define ESPALIER_ESP8266 0
#endif

// Whether data stays where ordinary loads cannot reach it; see rom.h.
#if defined(ESPALIER_READ_FLASH) || (defined(__AVR__) && !defined(__AVR_TINY__)) || ESPALIER_ESP8266
#define ESPALIER_FLASH 1
#else
#define ESPALIER_FLASH 0
#endif

// From C++20 on, the decoders also run while a program is compiled.
#if defined(__cpp_constexpr) && __cpp_constexpr >= 201907L && !ESPALIER_FLASH
#define ESPALIER_CONSTEXPR constexpr
#define ESPALIER_COMPILING __builtin_is_constant_evaluated()
#else
#define ESPALIER_CONSTEXPR
#define ESPALIER_COMPILING false
#endif

// For a function with a loop, which C++11 cannot run while it compiles.
#if __cplusplus >= 201402L || defined(_MSC_VER)
#define ESPALIER_RELAXED_CONSTEXPR constexpr
#else
#define ESPALIER_RELAXED_CONSTEXPR
#endif

// Decoders rely on inlining to fold a layout's widths, and -Os would not do it unasked.
#if defined(__GNUC__)
#define ESPALIER_RUNTIME_INLINE inline __attribute__((always_inline))
#define ESPALIER_OUTLINE __attribute__((noinline)) ESPALIER_CONSTEXPR
#elif defined(_MSC_VER)
#define ESPALIER_RUNTIME_INLINE __forceinline
#define ESPALIER_OUTLINE __declspec(noinline) ESPALIER_CONSTEXPR
#else
#define ESPALIER_RUNTIME_INLINE inline
#define ESPALIER_OUTLINE ESPALIER_CONSTEXPR
#endif
#define ESPALIER_INLINE ESPALIER_RUNTIME_INLINE ESPALIER_CONSTEXPR

// Where functions are defined, `noexcept` would have them need the C++ library, which a program in
// C does not link. It is no part of their names.
#ifdef ESPALIER_DEFINITIONS
#define ESPALIER_NOEXCEPT
#else
#define ESPALIER_NOEXCEPT noexcept
#endif

#if ESPALIER_BUILTINS && defined(__SSE2__) && !ESPALIER_FLASH
#define ESPALIER_SSE2 1
#else
#define ESPALIER_SSE2 0
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define ESPALIER_BIG_ENDIAN 1
#else
#define ESPALIER_BIG_ENDIAN 0
#endif

// Data that cannot be cut into string literals is written as 64-bit words, low byte first.
#if ESPALIER_BIG_ENDIAN
#define ESPALIER_WORDS(a, b, c, d)                                                                 \
  __builtin_bswap64(a), __builtin_bswap64(b), __builtin_bswap64(c), __builtin_bswap64(d),
#else
#define ESPALIER_WORDS(a, b, c, d) a, b, c, d,
#endif

#if __STDC_HOSTED__ && (__cplusplus >= 201703L || (defined(_MSVC_LANG) && _MSVC_LANG >= 201703L))
#if __has_include(<string_view>)
#define ESPALIER_HOSTED 1
#endif
#endif
#ifndef ESPALIER_HOSTED
#define ESPALIER_HOSTED 0
#endif

// Elsewhere these overloads have to be asked for, since `auto f = contains` cannot have any.
#if ESPALIER_HOSTED || defined(ESPALIER_WIDE_KEYS)
#define ESPALIER_TAKES_WIDE_KEYS 1
#else
#define ESPALIER_TAKES_WIDE_KEYS 0
#endif

namespace espalier {
namespace v1 {

using byte = unsigned char;

constexpr size_t npos = static_cast<size_t>(-1);

/// Picks an overload at compile time; C++11 has no `if constexpr`.
template <bool Value> struct flag {};

} // namespace v1
} // namespace espalier

#endif
