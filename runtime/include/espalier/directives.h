// Finds the placeholders in a message, a byte at a time, so that it need never be held whole. The
// generator checks messages with the same code.
//
//   printf     %[N$][flags][width][.precision][size]conversion    with * and *N$
//   numbered   %0 to %9
//   braces     {0}, {}
//
// A doubled %, { or } stands for itself. `specifiers` lists a project's own, as they are written
// after % or %N$: each is a letter for the type of its argument, or '-', then its name and a NUL.
// The letter is a capital if the name ends with the number of the argument.
#ifndef ESPALIER_DIRECTIVES_H
#define ESPALIER_DIRECTIVES_H

#include "config.h"

namespace espalier {
namespace v1 {

enum class placeholder_style : char { none, printf, numbered, braces, clang, gcc };

struct directive {
  enum : unsigned { left = 1, plus = 2, space = 4, alternate = 8, zero = 16, quoted = 32 };

  /// printf's letter; 'v' for any value, '%' for `literal`, or '!' for `specifier`.
  char conversion = 0, literal = 0;
  /// printf's size letter, with 'H' for hh and 'q' for ll.
  char size = 0;
  /// Whether any value will do, whatever the letter.
  bool takes_any = false;
  unsigned flags = 0;
  int width = 0, precision = -1;
  /// Places among the arguments, from 0, or npos.
  size_t argument = npos, width_argument = npos, precision_argument = npos;
  /// Its entry in the list of specifiers.
  const char *specifier = nullptr;
};

ESPALIER_INLINE bool is_one_of(char letter, const char *letters) {
  while (*letters != '\0' && *letters != letter)
    ++letters;
  return *letters != '\0';
}

class directive_reader {
public:
  enum outcome { plain_text, unfinished, finished, malformed };

  directive_reader(placeholder_style style, const char *specifiers)
      : style_(style), specifiers_(specifiers) {}

  static constexpr bool has_quotes = false;

  bool is_inside() const { return length_ != 0; }
  /// The last placeholder, as far as it has come.
  const char *written() const { return text_; }

  /// For a placeholder that takes one more argument.
  void skip_argument() { ++next_; }

  /// Sets `out` when a placeholder is finished.
  outcome feed(char next, directive &out) {
    if (length_ == 0 &&
        !(style_ == placeholder_style::braces ? next == '{' || next == '}' : next == '%'))
      return plain_text;
    text_[length_++] = next;
    text_[length_] = '\0';
    if (length_ == 1)
      return unfinished;
    out = directive();
    const outcome result = next == '\0' || length_ == sizeof text_ - 1 ? malformed : parse(out);
    length_ = result == unfinished ? length_ : 0;
    return result;
  }

private:
  static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

  /// Widths stop at what every `int` holds.
  static int number(const char *&at) {
    int value = 0;
    for (; is_digit(*at); ++at)
      value = value < 3200 ? 10 * value + (*at - '0') : 32000;
    return value;
  }

  /// Takes "N$" if it is there.
  static size_t position(const char *&at) {
    const char *after = at;
    const int value = number(after);
    if (value == 0 || *after != '$')
      return npos;
    at = after + 1;
    return static_cast<size_t>(value - 1);
  }

  outcome parse(directive &out) {
    const char *at = text_ + 1;
    if (length_ == 2 && *at == text_[0]) {
      out.conversion = '%';
      out.literal = *at;
      return finished;
    }
    out.conversion = 'v';
    if (style_ == placeholder_style::braces) {
      out.argument = is_digit(*at) ? static_cast<size_t>(number(at)) : *at == '}' ? next_++ : npos;
      return text_[0] != '{' ? malformed
             : *at == '}'    ? finished
             : *at == '\0'   ? unfinished
                             : malformed;
    }
    if (style_ == placeholder_style::numbered && is_digit(*at)) {
      out.argument = static_cast<size_t>(*at - '0');
      return finished;
    }
    out.argument = position(at);
    const outcome own = parse_specifier(at, out);
    return own != malformed || style_ == placeholder_style::numbered ? own : parse_printf(at, out);
  }

  outcome parse_specifier(const char *name, directive &out) {
    outcome best = malformed;
    for (const char *entry = specifiers_; *entry != '\0';) {
      size_t same = 0;
      while (name[same] != '\0' && name[same] == entry[1 + same])
        ++same;
      if (name[same] == '\0' && entry[1 + same] == '\0') {
        out.conversion = '!';
        out.specifier = entry;
        out.argument = *entry == '-'          ? npos
                       : *entry <= 'Z'        ? static_cast<size_t>(name[same - 1] - '0')
                       : out.argument != npos ? out.argument
                                              : next_++;
        return finished;
      }
      best = name[same] == '\0' ? unfinished : best;
      while (*entry++ != '\0')
        ;
    }
    return best;
  }

  static int amount(const char *&at, size_t &argument, size_t &next) {
    if (*at != '*')
      return number(at);
    argument = position(++at);
    // The digits of a position that has not reached its '$' yet.
    if (argument == npos && is_digit(*at))
      return number(at), *at == '\0' ? 0 : (at = "?", 0);
    argument = argument != npos ? argument : next++;
    return 0;
  }

  outcome parse_printf(const char *at, directive &out) {
    for (; is_one_of(*at, "-+ #0'I"); ++at)
      for (unsigned bit = 0; bit != 5; ++bit)
        out.flags |= "-+ #0"[bit] == *at ? 1u << bit : 0;
    size_t next = next_;
    out.width = amount(at, out.width_argument, next);
    if (*at == '.')
      out.precision = amount(++at, out.precision_argument, next);
    if (is_one_of(*at, "hljztLqZ"))
      out.size = *at++;
    if (is_one_of(*at, "hl") && *at == out.size)
      out.size = *at++ == 'h' ? 'H' : 'q';
    out.conversion = *at;
    if (!is_one_of(*at, "diuoxXcspfFeEgGaAnmCS"))
      return *at == '\0' ? unfinished : malformed;
    out.argument = *at == 'm' ? npos : out.argument != npos ? out.argument : next++;
    next_ = next;
    return finished;
  }

  placeholder_style style_;
  const char *specifiers_;
  char text_[32];
  size_t length_ = 0, next_ = 0;
};

} // namespace v1
} // namespace espalier

#endif
