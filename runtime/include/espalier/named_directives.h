// Placeholders in braces, of which some have names, as in {file}. The list `names` gives them their
// places among the arguments; each has a comma after it.
#ifndef ESPALIER_NAMED_DIRECTIVES_H
#define ESPALIER_NAMED_DIRECTIVES_H

#include "directives.h"

namespace espalier {
namespace v1 {

class named_directive_reader {
public:
  static constexpr bool has_quotes = false;
  static constexpr size_t longest_name = 60;

  named_directive_reader(placeholder_style style, const char *names)
      : inner_(style, ""), style_(style), names_(names) {}

  bool is_inside() const { return inner_.is_inside(); }
  const char *written() const { return length_ != 0 ? text_ : inner_.written(); }

  directive_reader::outcome feed(char next, directive &out) {
    const bool is_letter = next == '_' || ((next | 32) >= 'a' && (next | 32) <= 'z');
    if (!is_inside())
      length_ = 0;
    else if (length_ == 0 && is_letter && inner_.written()[0] == '{' && inner_.written()[1] == '\0')
      text_[length_++] = '{';
    if (length_ == 0)
      return inner_.feed(next, out);
    text_[length_++] = next;
    text_[length_] = '\0';
    if ((is_letter || (next >= '0' && next <= '9')) && length_ <= longest_name + 1)
      return directive_reader::unfinished;
    inner_ = directive_reader(style_, "");
    out = directive();
    out.conversion = 'v';
    out.argument = next == '}' ? place() : npos;
    return out.argument != npos ? directive_reader::finished : directive_reader::malformed;
  }

private:
  size_t place() const {
    const char *name = names_;
    for (size_t index = 0; *name != '\0'; ++index) {
      size_t same = 0;
      while (name[same] == text_[1 + same])
        ++same;
      if (name[same] == ',' && text_[1 + same] == '}')
        return index;
      while (*name++ != ',')
        ;
    }
    return npos;
  }

  directive_reader inner_;
  placeholder_style style_;
  const char *names_;
  char text_[longest_name + 3];
  size_t length_ = 0;
};

} // namespace v1
} // namespace espalier

#endif
