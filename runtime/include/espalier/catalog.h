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
//   slot_text(locale, slot)    for `view`: where it lies, or null
//   locale_count               for `cached`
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

/// What a closed world keeps of a key: the high bits of FNV-1a, stirred.
inline uint32_t key_check(const char *key, size_t length, uint32_t bits) {
  uint32_t hash = 0x811c9dc5;
  for (size_t i = 0; i != length; ++i)
    hash = (hash ^ static_cast<unsigned char>(key[i])) * 0x1000193;
  return (hash ^ hash >> 15) * 0x2c1b3c6d >> (32 - bits);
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

  /// npos for an unknown one. `context` may be null.
  size_t message_of(const char *context, const char *msgid) const {
    return context ? find_in(context, msgid, length_of(msgid)) : find(msgid, length_of(msgid));
  }

  /// `otherwise` if it has no stored text, and null if there is no such message and no `otherwise`.
  const char *view(size_t locale, size_t message, quantity amount, const char *otherwise) const {
    static_assert(!ESPALIER_FLASH || sizeof(Parts) == 0,
                  "a view would point into flash; use --ops cache");
    return lasting(locale, message, amount, otherwise, [&](size_t at, size_t slot) {
      const char *const text = parts.slot_text(at, slot);
      return text ? text : "";
    });
  }

  /// The same through a text_cache. If that is full, it gives `otherwise`.
  template <class Cache>
  const char *cached(Cache cache, size_t locale, size_t message, quantity amount,
                     const char *otherwise) const {
    return lasting(locale, message, amount, otherwise, [&](size_t at, size_t slot) {
      return cache.find_or_add(static_cast<uint32_t>(slot) * Parts::locale_count +
                                   static_cast<uint32_t>(at),
                               [&](sink_ref sink) {
                                 bool written = false;
                                 auto watched = [&](const char *text, size_t length) {
                                   written = true;
                                   sink(text, length);
                                 };
                                 parts.write_slot(at, slot, sink_ref::to(watched));
                                 if (!written && at == 0 && slot == message)
                                   parts.write_key(message, sink);
                               });
    });
  }

private:
  ESPALIER_INLINE size_t slot_of(size_t locale, size_t message, size_t plural,
                                 quantity amount) const {
    const size_t form = plural == npos ? 0 : parts.form(locale, amount.n);
    return form == 0 ? message : parts.message_count + (form - 1) * parts.plural_count + plural;
  }

  template <class Text>
  const char *lasting(size_t locale, size_t message, quantity amount, const char *otherwise,
                      Text text_of) const {
    if (message >= parts.message_count)
      return otherwise;
    const size_t plural = amount.counts ? parts.plural_index(message) : npos;
    for (locale = locale < Parts::locale_count ? locale : 0;; locale = parts.fallback(locale)) {
      const char *const text = text_of(locale, slot_of(locale, message, plural, amount));
      if (!text || *text != '\0' || locale == 0)
        return text && (*text != '\0' || !otherwise) ? text : otherwise;
    }
  }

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
      parts.write_slot(locale, slot_of(locale, message, plural, amount), sink_ref::to(watched));
      if (written || locale == 0)
        return written;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
