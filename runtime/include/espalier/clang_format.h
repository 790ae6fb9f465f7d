// Fills in the placeholders of clang_directives.h. What is malformed, or lacks its argument, stays
// as it is.
#ifndef ESPALIER_CLANG_FORMAT_H
#define ESPALIER_CLANG_FORMAT_H

#include "clang_directives.h"
#include "format.h"

namespace espalier {
namespace v1 {

struct clang_formatter {
  const argument *arguments;
  size_t count;
  sink_ref sink;

  void print(clang_text text) const {
    while (!text.empty()) {
      const clang_text plain = text.take_until('%');
      sink(plain.at, static_cast<size_t>(plain.end - plain.at));
      if (!text.take('%'))
        return;
      clang_directive spec;
      if (!text.empty() && clang_text::is_punctuation(*text.at))
        sink(text.at++, 1);
      else if (spec.read(text) && spec.argument < count &&
               (spec.second == npos || spec.second < count))
        fill(spec);
      else
        sink(plain.end, static_cast<size_t>(text.at - plain.end));
    }
  }

private:
  void print_value(size_t index) const {
    directive any;
    any.conversion = 'v';
    print_argument(any, arguments[index], sink);
  }

  /// 1234 as 1.23k. Clang rounds a double, so the two can differ where the next digit is exactly 5.
  void print_human(size_t index) const {
    const bool negative = arguments[index].is_signed && arguments[index].integer >> 63 != 0;
    const uint64_t size = negative ? 0 - arguments[index].integer : arguments[index].integer;
    if (size < 1000)
      return print_value(index);
    uint64_t hundredth = 10;
    const char *unit = "kMGT";
    for (; unit[1] != '\0' && size / hundredth >= 100000; ++unit)
      hundredth *= 1000;
    const uint64_t rounded = (size + hundredth / 2) / hundredth;
    const char rest[] = {'.', static_cast<char>('0' + rounded / 10 % 10),
                         static_cast<char>('0' + rounded % 10), *unit};
    directive whole;
    whole.conversion = 'u';
    sink("-", negative);
    print_integer(whole, integer_argument<'i'>(rounded / 100).value, sink);
    sink(rest, sizeof rest);
  }

  void fill(clang_directive spec) const {
    uint64_t value = arguments[spec.argument].integer;
    clang_text &body = spec.body;
    if (spec.name.is("s"))
      return sink("s", value != 1);
    if (spec.name.is("human"))
      return print_human(spec.argument);
    if (spec.name.is("quoted"))
      return sink("'", 1), print_value(spec.argument), sink("'", 1);
    if (spec.name.is("select")) {
      for (; value != 0 && !body.empty(); --value, body.take('|'))
        body.take_until('|');
      return print(body.take_until('|'));
    }
    if (spec.name.is("plural")) {
      for (bool holds = false; take_clang_condition(body, value, holds); body.take('|')) {
        const clang_text form = body.take_until('|');
        if (holds)
          return print(form);
      }
      return;
    }
    if (spec.name.is("diff")) {
      body = body.take_until('|');
      for (size_t side = 0; print(body.take_until('$')), body.take('$'); ++side)
        print_value(side == 0 ? spec.argument : spec.second);
      return;
    }
    print_value(spec.argument);
    const size_t last =
        value % 100 / 10 == 1 || value % 10 > 3 ? 0 : static_cast<size_t>(value % 10);
    sink(&"thstndrd"[2 * last], spec.name.is("ordinal") ? 2 : 0);
  }
};

} // namespace v1
} // namespace espalier

#endif
