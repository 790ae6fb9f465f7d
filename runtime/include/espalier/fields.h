// Pads a value to its width.
#ifndef ESPALIER_FIELDS_H
#define ESPALIER_FIELDS_H

#include "arguments.h"

namespace espalier {
namespace v1 {

inline void repeat(char letter, size_t count, sink_ref sink) {
  for (; count != 0; --count)
    sink(&letter, 1);
}

/// Writes the padding and `prefix` before a body of `length` bytes, and returns the blanks that
/// have to follow it.
inline size_t start_field(const directive &spec, const char *prefix, size_t length,
                          bool pads_with_zeros, sink_ref sink) {
  const size_t width = static_cast<size_t>(spec.width), used = length_of(prefix) + length;
  const size_t padding = width > used ? width - used : 0;
  const bool left = (spec.flags & directive::left) != 0;
  const bool zeros = !left && pads_with_zeros && (spec.flags & directive::zero) != 0;
  repeat(' ', left || zeros ? 0 : padding, sink);
  sink(prefix, length_of(prefix));
  repeat('0', zeros ? padding : 0, sink);
  return left ? padding : 0;
}

inline void print_text(const directive &spec, const char *prefix, const char *text, size_t length,
                       sink_ref sink) {
  const size_t after = start_field(spec, prefix, length, /*pads_with_zeros=*/false, sink);
  sink(text, length);
  repeat(' ', after, sink);
}

inline const char *sign_of(const directive &spec, bool negative) {
  if (negative)
    return "-";
  return (spec.flags & directive::plus) != 0    ? "+"
         : (spec.flags & directive::space) != 0 ? " "
                                                : "";
}

} // namespace v1
} // namespace espalier

#endif
