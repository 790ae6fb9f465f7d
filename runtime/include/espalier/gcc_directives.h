// The placeholders of GCC's diagnostics, a byte at a time, on top of printf's.
//
//   %[N$][q+#][w]conversion    q quotes the value; a capital letter, e, v and @ take any
//   %Z                         an array of int, and its length
//   %< %> %'                   quotes
//   %r %R %{ %}                colours and links, which print nothing; %r and %{ take a text
#ifndef ESPALIER_GCC_DIRECTIVES_H
#define ESPALIER_GCC_DIRECTIVES_H

#include "directives.h"

namespace espalier {
namespace v1 {

class gcc_directive_reader {
public:
  static constexpr bool has_quotes = true;

  gcc_directive_reader(placeholder_style, const char *specifiers)
      : inner_(placeholder_style::printf, specifiers), specifiers_(specifiers) {}

  bool is_inside() const { return inner_.is_inside(); }
  const char *written() const { return inner_.written(); }

  directive_reader::outcome feed(char next, directive &out) {
    if (!is_inside()) {
      flags_ = 0;
      return inner_.feed(next, out);
    }
    if (is_one_of(next, "q+#")) {
      flags_ |= next == 'q'   ? directive::quoted
                : next == '+' ? directive::plus
                              : directive::alternate;
      return directive_reader::unfinished;
    }
    const bool is_own = is_declared(next), is_mark = !is_own && is_one_of(next, "<>'R}"),
               is_hidden = !is_own && is_one_of(next, "r{"),
               is_any =
                   !is_own && !is_mark && ((next >= 'A' && next <= 'Z') || is_one_of(next, "@ev"));
    if (next == 'w' && !is_own)
      inner_.feed(next = 'l', out);
    // %m has no argument, and %s has one.
    const directive_reader::outcome result = inner_.feed(is_mark               ? 'm'
                                                         : is_hidden || is_any ? 's'
                                                                               : next,
                                                         out);
    if (result != directive_reader::finished)
      return result;
    out.flags |= flags_;
    if (is_mark || is_any)
      out.conversion = is_mark || is_one_of(next, "eEGXZ") ? next : 'v';
    out.takes_any = is_any && next != 'Z';
    if (is_any && next == 'Z') {
      out.precision_argument = out.argument + 1;
      inner_.skip_argument();
    }
    out.precision = is_hidden ? 0 : out.precision;
    return result;
  }

private:
  bool is_declared(char letter) const {
    for (const char *entry = specifiers_; *entry != '\0'; ++entry) {
      if (entry[1] == letter)
        return true;
      while (*entry != '\0')
        ++entry;
    }
    return false;
  }

  directive_reader inner_;
  const char *specifiers_;
  unsigned flags_ = 0;
};

} // namespace v1
} // namespace espalier

#endif
