// Prints a value as the placeholders of brace_directives.h say. Widths count characters of UTF-8.
#ifndef ESPALIER_BRACE_FORMAT_H
#define ESPALIER_BRACE_FORMAT_H

#include "brace_directives.h"
#include "format.h"

namespace espalier {
namespace v1 {

/// Unlike printf's, a negative number keeps its sign in every radix.
inline void print_brace_integer(const directive &spec, const argument &value, sink_ref sink) {
  const bool negative = value.is_signed && value.kind != 'c' && value.integer >> 63 != 0;
  const uint64_t whole = negative            ? 0 - value.integer
                         : value.kind == 'c' ? value.integer & 255
                                             : value.integer;
  const char type = static_cast<char>(spec.conversion | 32);
  const unsigned radix = type == 'b' ? 2 : type == 'o' ? 8 : type == 'x' ? 16 : 10;
  const char *const alphabet = spec.conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  char digits[64];
  size_t count = 0;
  for (uint64_t rest = whole; rest != 0 || count == 0; rest /= radix)
    digits[sizeof digits - ++count] = alphabet[rest % radix];

  char prefix[4] = {*sign_of(spec, negative)};
  if ((spec.flags & directive::alternate) != 0 && radix != 10 && (radix != 8 || whole != 0)) {
    char *const mark = prefix + (prefix[0] != '\0');
    mark[0] = '0';
    mark[1] = radix == 8 ? '\0' : spec.conversion;
  }
  start_field(spec, prefix, count, true, sink);
  sink(digits + (sizeof digits - count), count);
}

inline bool starts_character(char next) { return (next & 0xc0) != 0x80; }

/// Without its padding, unless that is zeros.
inline void print_brace_value(directive spec, const argument &value, bool is_number,
                              sink_ref sink) {
  if (is_number && value.kind != 'f')
    return print_brace_integer(spec, value, sink);
  if (value.kind == 's' && value.text && spec.precision > 0) {
    int bytes = 0;
    for (int left = spec.precision; bytes != 32000; ++bytes) {
      const size_t at = static_cast<size_t>(bytes);
      if (value.size == npos ? value.text[at] == '\0' : at == value.size)
        break;
      if (starts_character(value.text[at]) && left-- == 0)
        break;
    }
    spec.precision = bytes;
  }
  print_argument(spec, value, sink);
}

inline void print_field(const brace_directive_reader &reader, directive spec, const argument &value,
                        sink_ref sink) {
  const bool is_number = value.kind == 'f' || (value.kind == 'i' && spec.conversion != 'c') ||
                         (value.kind == 'c' && !is_one_of(spec.conversion, "cv"));
  const size_t width = static_cast<size_t>(spec.width);
  if (!is_number || reader.align() != 0 || (spec.flags & directive::zero) == 0)
    spec.width = 0;
  spec.flags &= ~unsigned{directive::left};

  size_t used = 0;
  auto count = [&used](const char *text, size_t length) {
    for (size_t i = 0; i != length; ++i)
      used += starts_character(text[i]);
  };
  if (width != 0)
    print_brace_value(spec, value, is_number, sink_ref::to(count));
  const size_t padding = width > used ? width - used : 0;
  const char align = reader.align() != 0              ? reader.align()
                     : is_number || value.kind == 'p' ? '>'
                                                      : '<';
  const size_t before = align == '>' ? padding : align == '^' ? padding / 2 : 0;
  for (size_t done = 0; done <= padding; ++done) {
    if (done == before)
      print_brace_value(spec, value, is_number, sink);
    if (done != padding)
      sink(reader.fill(), reader.fill_length());
  }
}

} // namespace v1
} // namespace espalier

#endif
