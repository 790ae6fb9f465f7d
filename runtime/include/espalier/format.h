// A sink that takes a message in pieces, and passes it on with its placeholders filled in.
#ifndef ESPALIER_FORMAT_H
#define ESPALIER_FORMAT_H

#include "reals.h"

#ifndef ESPALIER_OPEN_QUOTE
#define ESPALIER_OPEN_QUOTE "'"
#endif
#ifndef ESPALIER_CLOSE_QUOTE
#define ESPALIER_CLOSE_QUOTE "'"
#endif

namespace espalier {
namespace v1 {

inline void print_integer(const directive &spec, const argument &value, sink_ref sink) {
  const bool is_decimal = is_one_of(spec.conversion, "div");
  const size_t bytes = spec.size == 'H'           ? 1
                       : spec.size == 'h'         ? 2
                       : value.size < sizeof(int) ? sizeof(int)
                                                  : value.size;
  const uint64_t mask = ~uint64_t{0} >> (64 - 8 * bytes);
  const bool negative = is_decimal &&
                        (value.is_signed || bytes < value.size || bytes < sizeof(int)) &&
                        (value.integer & mask) > mask / 2;
  const uint64_t whole = (negative ? 0 - value.integer : value.integer) & mask;
  const unsigned radix = spec.conversion == 'o' ? 8 : is_one_of(spec.conversion, "xXp") ? 16 : 10;

  const char *const alphabet = spec.conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  char digits[22];
  size_t count = 0;
  for (uint64_t rest = whole; rest != 0; rest /= radix)
    digits[sizeof digits - ++count] = alphabet[rest % radix];
  const bool alternate = (spec.flags & directive::alternate) != 0;
  size_t length = spec.precision < 0 ? 1 : static_cast<size_t>(spec.precision);
  if (length <= count)
    length = count + (alternate && radix == 8 ? 1 : 0);
  const char *prefix = is_decimal ? sign_of(spec, negative) : "";
  if (spec.conversion == 'p' || (alternate && radix == 16 && whole != 0))
    prefix = spec.conversion == 'X' ? "0X" : "0x";
  const size_t after = start_field(spec, prefix, length, spec.precision < 0, sink);
  repeat('0', length - count, sink);
  sink(digits + (sizeof digits - count), count);
  repeat(' ', after, sink);
}

inline void print_argument(directive spec, const argument &value, sink_ref sink) {
  if (value.kind == 'f')
    return value.print_real(spec, value.real, sink);
  if (spec.conversion == 'p' || value.kind == 'p') {
    spec.conversion = 'p';
    const void *const address = value.kind == 's' ? value.text : value.pointer;
    return print_integer(spec, integer_argument<'i'>(reinterpret_cast<uintptr_t>(address)).value,
                         sink);
  }
  if (value.kind == 's') {
    const char *const text = value.text || value.size == 0 ? value.text : "(null)";
    // With a precision, the text need not end with a NUL.
    const size_t limit = spec.precision < 0 ? npos : static_cast<size_t>(spec.precision);
    size_t length = 0;
    while (length != limit && (value.size == npos ? text[length] != '\0' : length != value.size))
      ++length;
    return print_text(spec, "", text, length, sink);
  }
  const char letter = static_cast<char>(value.integer);
  if (spec.conversion == 'c' || (spec.conversion == 'v' && value.kind == 'c'))
    return print_text(spec, "", &letter, 1, sink);
  print_integer(spec, value, sink);
}

/// A syntax with its own way of printing has an overload for its reader.
template <class Reader>
void print_field(const Reader &, const directive &spec, const argument &value, sink_ref sink) {
  if (!Reader::has_quotes || spec.conversion != 'Z' || value.kind != 'p')
    return print_argument(spec, value, sink);
  // GCC's array of integers, whose length comes as the precision.
  directive element;
  element.conversion = 'd';
  for (int i = 0; i < spec.precision; ++i) {
    sink(", ", i == 0 ? 0 : 2);
    print_integer(element, as_argument(static_cast<const int *>(value.pointer)[i]).value, sink);
  }
}

/// A placeholder that is malformed, or lacks its argument, stays as it is.
template <class Reader> class basic_formatter {
public:
  using handler = void (*)(const char *name, const argument *value, sink_ref sink);

  /// With null `arguments`, text passes as it is.
  basic_formatter(placeholder_style style, const char *specifiers, handler own,
                  const argument *arguments, sink_ref sink, size_t count = npos)
      : reader_(style, specifiers), handler_(own), arguments_(arguments), count_(count),
        sink_(sink) {}

  void operator()(const char *text, size_t length) {
    size_t plain = 0;
    for (size_t i = 0; arguments_ && i != length; ++i) {
      directive spec;
      const directive_reader::outcome result = reader_.feed(text[i], spec);
      if (result == directive_reader::plain_text)
        continue;
      sink_(text + plain, i - plain);
      plain = i + 1;
      if (result == directive_reader::finished && is_supplied(spec))
        print(spec);
      else if (result != directive_reader::unfinished)
        print_as_written();
    }
    sink_(text + plain, length - plain);
  }

  /// After the last piece.
  void finish() const {
    if (reader_.is_inside())
      print_as_written();
  }

private:
  void print_as_written() const { sink_(reader_.written(), length_of(reader_.written())); }

  bool is_supplied(const directive &spec) const {
    // npos becomes 0.
    if (spec.argument + 1 > count_ || spec.width_argument + 1 > count_ ||
        spec.precision_argument + 1 > count_)
      return false;
    // A project's own function trusts the type.
    const char wanted =
        spec.specifier && spec.argument != npos ? static_cast<char>(*spec.specifier | 32) : 'v';
    return wanted == 'v' || accepts(wanted, arguments_[spec.argument].kind);
  }

  void print_quote(bool opens) const {
    const char *const quotes[] = {ESPALIER_CLOSE_QUOTE, ESPALIER_OPEN_QUOTE};
    sink_(quotes[opens], length_of(quotes[opens]));
  }

  void print(directive &spec) const {
    const bool quotes = Reader::has_quotes && (spec.flags & directive::quoted) != 0;
    if (quotes || (Reader::has_quotes && spec.conversion == '<'))
      print_quote(true);
    print_value(spec);
    if (quotes || (Reader::has_quotes && is_one_of(spec.conversion, ">'")))
      print_quote(false);
  }

  int amount(size_t index) const {
    const int64_t value = static_cast<int64_t>(arguments_[index].integer);
    return static_cast<int>(value < -32000 ? -32000 : value > 32000 ? 32000 : value);
  }

  void print_value(directive &spec) const {
    if (spec.conversion == '%')
      return sink_(&spec.literal, 1);
    if (spec.conversion == '!')
      return handler_(spec.specifier + 1,
                      spec.argument == npos ? nullptr : arguments_ + spec.argument, sink_);
    if (spec.width_argument != npos)
      spec.width = amount(spec.width_argument);
    if (spec.width < 0) {
      spec.width = -spec.width;
      spec.flags |= directive::left;
    }
    if (spec.precision_argument != npos)
      spec.precision = amount(spec.precision_argument);
    if (spec.argument != npos)
      print_field(reader_, spec, arguments_[spec.argument], sink_);
  }

  Reader reader_;
  handler handler_;
  const argument *arguments_;
  size_t count_;
  sink_ref sink_;
};

using formatter = basic_formatter<directive_reader>;

} // namespace v1
} // namespace espalier

#endif
