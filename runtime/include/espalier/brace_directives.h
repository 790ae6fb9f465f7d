// The placeholders of std::format and {fmt}, a byte at a time.
//
//   {[argument][:[[fill]align][sign][#][0][width][.precision][L][type]]}
//
// An argument is a number or a name, and a width or a precision may be {argument} too. The list
// `names` gives names their places; each has a comma after it. Any other specification, such as
// that of a date, belongs to the argument's own type.
#ifndef ESPALIER_BRACE_DIRECTIVES_H
#define ESPALIER_BRACE_DIRECTIVES_H

#include "directives.h"

namespace espalier {
namespace v1 {

class brace_directive_reader {
public:
  static constexpr bool has_quotes = false;
  /// The conversion of a specification that only the argument's type knows.
  static constexpr char foreign = 'n';

  brace_directive_reader(placeholder_style, const char *names) : names_(names) {}

  bool is_inside() const { return length_ != 0; }
  const char *written() const { return text_; }

  /// Of the last placeholder: '<', '^', '>' or 0, and the character that pads it.
  char align() const { return align_; }
  const char *fill() const { return fill_length_ != 0 ? text_ + fill_ : " "; }
  size_t fill_length() const { return fill_length_ != 0 ? fill_length_ : 1; }

  directive_reader::outcome feed(char next, directive &out) {
    if (length_ == 0 && next != '{' && next != '}')
      return directive_reader::plain_text;
    text_[length_++] = next;
    text_[length_] = '\0';
    depth_ = length_ == 1 ? 1 : depth_ + (next == '{') - (next == '}');
    const bool is_doubled = length_ == 2 && next == text_[0];
    const bool is_broken =
        next == '\0' || length_ == sizeof text_ - 1 || (length_ == 2 && text_[0] == '}');
    if (!is_doubled && !is_broken && depth_ != 0)
      return directive_reader::unfinished;

    length_ = 0;
    out = directive();
    out.conversion = is_doubled ? '%' : 'v';
    out.literal = next;
    return is_doubled || (!is_broken && parse(out)) ? directive_reader::finished
                                                    : directive_reader::malformed;
  }

private:
  static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
  static bool is_in_name(char letter) {
    return letter == '_' || is_digit(letter) || ((letter | 32) >= 'a' && (letter | 32) <= 'z');
  }
  static bool take(const char *&at, char wanted) { return *at == wanted && (++at, true); }

  /// Widths stop at what every `int` holds.
  static int take_number(const char *&at) {
    int value = 0;
    for (; is_digit(*at); ++at)
      value = value < 3200 ? 10 * value + (*at - '0') : 32000;
    return value;
  }

  /// npos for an unknown name.
  size_t take_argument(const char *&at) {
    if (is_digit(*at))
      return static_cast<size_t>(take_number(at));
    if (!is_in_name(*at))
      return next_++;
    const char *name = names_;
    for (size_t index = 0; *name != '\0'; ++index) {
      size_t same = 0;
      while (name[same] != ',' && name[same] == at[same])
        ++same;
      if (name[same] == ',' && !is_in_name(at[same]))
        return at += same, index;
      while (*name++ != ',')
        ;
    }
    return npos;
  }

  /// False if it names no argument.
  bool take_amount(const char *&at, int &amount, size_t &argument) {
    if (!take(at, '{'))
      return amount = take_number(at), true;
    argument = take_argument(at);
    return argument != npos && take(at, '}');
  }

  bool parse(directive &out) {
    const char *at = text_ + 1;
    align_ = 0;
    fill_length_ = 0;
    out.argument = take_argument(at);
    if (out.argument == npos || !take(at, ':'))
      return out.argument != npos && *at == '}';

    size_t first_length = 1;
    while ((at[first_length] & 0xc0) == 0x80)
      ++first_length;
    if (is_one_of(at[first_length], "<^>")) {
      fill_ = static_cast<size_t>(at - text_);
      fill_length_ = first_length;
      at += first_length;
    }
    if (is_one_of(*at, "<^>"))
      align_ = *at++;
    if (take(at, '+'))
      out.flags |= directive::plus;
    else if (take(at, ' '))
      out.flags |= directive::space;
    else
      take(at, '-');
    if (take(at, '#'))
      out.flags |= directive::alternate;
    if (take(at, '0'))
      out.flags |= directive::zero;
    if (!take_amount(at, out.width, out.width_argument) ||
        (take(at, '.') && !take_amount(at, out.precision, out.precision_argument)))
      return false;
    take(at, 'L');
    if (is_one_of(*at, "bBcdoxXsaAeEfFgGp"))
      out.conversion = *at++;
    if (*at != '}')
      out.conversion = foreign;
    return true;
  }

  const char *names_;
  char text_[128];
  char align_ = 0;
  size_t length_ = 0, depth_ = 0, next_ = 0, fill_ = 0, fill_length_ = 0;
};

} // namespace v1
} // namespace espalier

#endif
