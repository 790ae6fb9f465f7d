// The placeholders of Clang's diagnostics. They nest, and name their argument last, so they are
// read from a whole message. The generator checks messages with the same code.
//
//   %0  %q0  %quoted0  %s0  %ordinal0  %human0
//   %select{a|b}0  %plural{1:a|[2,4],%10=0:b|:c}0  %diff{$ to $|other}0,1
//
// A % before punctuation stands for that character.
#ifndef ESPALIER_CLANG_DIRECTIVES_H
#define ESPALIER_CLANG_DIRECTIVES_H

#include "directives.h"

namespace espalier {
namespace v1 {

/// A part of a message.
struct clang_text {
  const char *at, *end;

  static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
  static bool is_punctuation(char letter) {
    return letter > ' ' && letter < 127 && !is_digit(letter) &&
           !((letter | 32) >= 'a' && (letter | 32) <= 'z');
  }

  bool empty() const { return at == end; }
  bool take(char wanted) { return !empty() && *at == wanted && (++at, true); }
  bool is(const char *name) const {
    clang_text rest = *this;
    while (*name != '\0' && rest.take(*name))
      ++name;
    return *name == '\0' && rest.empty();
  }
  size_t take_digit() {
    return !empty() && is_digit(*at) ? static_cast<size_t>(*at++ - '0') : npos;
  }
  /// False if there is none.
  bool take_number(uint64_t &value) {
    const char *const first = at;
    for (value = 0; !empty() && is_digit(*at);)
      value = 10 * value + take_digit();
    return at != first;
  }
  clang_text take_name() {
    const char *const first = at;
    while (!empty() && *at >= 'a' && *at <= 'z')
      ++at;
    return {first, at};
  }
  /// Up to the first `wanted` that is in no placeholder, or to the end.
  clang_text take_until(char wanted) {
    const char *const first = at;
    for (size_t depth = 0; !empty() && (depth != 0 || *at != wanted);) {
      const char next = *at++;
      if (next == '}' && depth != 0)
        --depth;
      else if (next == '%' && !empty() && take_name().empty())
        ++at;
      else if (next == '%' && take('{'))
        ++depth;
    }
    return {first, at};
  }
};

struct clang_directive {
  clang_text name = {}, body = {};
  size_t argument = npos, second = npos;

  /// Takes what follows a %. False if it is malformed.
  bool read(clang_text &text) {
    name = text.take_name();
    const bool has_body = name.is("select") || name.is("plural") || name.is("diff");
    if (has_body && !(text.take('{') && (body = text.take_until('}'), text.take('}'))))
      return false;
    argument = text.take_digit();
    if (name.is("diff") && !(text.take(',') && (second = text.take_digit()) != npos))
      return false;
    return argument != npos && (has_body || name.empty() || name.is("s") || name.is("q") ||
                                name.is("ordinal") || name.is("human") || name.is("quoted") ||
                                name.is("objcclass") || name.is("objcinstance"));
  }
};

/// Takes a condition of %plural and its colon. False if it is malformed.
inline bool take_clang_condition(clang_text &text, uint64_t value, bool &holds) {
  holds = text.take(':');
  if (holds)
    return true;
  do {
    uint64_t modulus = 0, low = 0, high = 0;
    if (text.take('%') && !(text.take_number(modulus) && modulus != 0 && text.take('=')))
      return false;
    if (text.take('[')
            ? !(text.take_number(low) && text.take(',') && text.take_number(high) && text.take(']'))
            : !text.take_number(low) || (high = low, false))
      return false;
    const uint64_t tested = modulus != 0 ? value % modulus : value;
    holds |= low <= tested && tested <= high;
  } while (text.take(','));
  return text.take(':');
}

} // namespace v1
} // namespace espalier

#endif
