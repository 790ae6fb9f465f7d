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

  void fill(clang_directive spec) const {
    uint64_t value = arguments[spec.argument].integer;
    clang_text &body = spec.body;
    if (spec.name.is("s"))
      return sink("s", value != 1);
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
