// Messages in several locales. Locale 0 is the source, where every chain of fallbacks ends.
//
// A locale is a list of slots: each message's first form, then for each further form that form of
// every message that has a plural. An empty slot is a missing translation.
//
//   "Open", "%d file" in Polish:   "Otwórz"  "%d plik"  |  "%d pliki"  |  "%d plików"
//
// Parts provides
//
//   message_count, plural_count, context_key_capacity
//   find(key, length)          a message, or npos; a context comes first, then byte 4
//   find_literal(key, length)  the same among the keys that depend on <inttypes.h>
//   write_key(message, sink)   the source text of a message whose first slot is empty
//   plural_index(message)      its place among those with a plural, or npos
//   form(locale, n), fallback(locale), write_slot(locale, slot, sink)
#ifndef ESPALIER_CATALOG_H
#define ESPALIER_CATALOG_H

#include "sinks.h"

namespace espalier {
namespace v1 {

ESPALIER_INLINE bool same_text(const char *text, size_t length, const char *literal) {
  for (size_t i = 0; i != length; ++i)
    if (literal[i] == '\0' || literal[i] != text[i])
      return false;
  return literal[length] == '\0';
}

template <size_t Size> void write_literal(const char (&text)[Size], sink_ref sink) {
  sink(text, Size - 1);
}

template <class Parts> struct catalog {
  Parts parts;

  /// False if there is no such message.
  template <class Sink> bool write(size_t locale, size_t message, quantity amount, Sink &to) const {
    if (message >= parts.message_count)
      return false;
    // A lambda here is local to the table, so its address needs no relocation.
    auto forward = [&to](const char *text, size_t length) { to(text, length); };
    const sink_ref sink = sink_ref::to(forward);
    if (!write_stored(locale, message, amount, sink))
      parts.write_key(message, sink);
    return true;
  }

  /// `context` may be null.
  size_t translate(size_t locale, const char *context, const char *msgid, quantity amount,
                   char *out, size_t capacity, const char *unknown = nullptr) const {
    buffer_sink buffer{out, capacity, 0};
    const size_t length = length_of(msgid);
    const size_t message = context ? find_in(context, msgid, length) : find(msgid, length);
    auto forward = [&buffer](const char *text, size_t count) { buffer(text, count); };
    if (message == npos || !write_stored(locale, message, amount, sink_ref::to(forward)))
      buffer(unknown ? unknown : msgid, unknown ? length_of(unknown) : length);
    return buffer.finish();
  }

private:
  ESPALIER_OUTLINE size_t find(const char *key, size_t length) const {
    const size_t message = parts.find_literal(key, length);
    return message != npos ? message : parts.find(key, length);
  }

  ESPALIER_INLINE size_t find_in(const char *context, const char *msgid, size_t length) const {
    char key[Parts::context_key_capacity];
    buffer_sink joined{key, sizeof key, 0};
    joined(context, length_of(context));
    joined("\4", 1);
    joined(msgid, length);
    return joined.length < sizeof key ? find(key, joined.length) : npos;
  }

  ESPALIER_OUTLINE bool write_stored(size_t locale, size_t message, quantity amount,
                                     sink_ref sink) const {
    const size_t plural = amount.counts ? parts.plural_index(message) : npos;
    bool written = false;
    auto watched = [&](const char *text, size_t length) {
      written = true;
      sink(text, length);
    };
    for (;; locale = parts.fallback(locale)) {
      const size_t form = plural == npos ? 0 : parts.form(locale, amount.n);
      const size_t slot =
          form == 0 ? message : parts.message_count + (form - 1) * parts.plural_count + plural;
      parts.write_slot(locale, slot, sink_ref::to(watched));
      if (written || locale == 0)
        return written;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
