// Locales by name. `names` has each with a NUL after it, and an empty one at the end.
#ifndef ESPALIER_LOCALES_H
#define ESPALIER_LOCALES_H

#include "sinks.h"

namespace espalier {
namespace v1 {

/// Null if there is no such locale.
inline const char *locale_name(const char *names, size_t locale) {
  for (; locale != 0 && *names != '\0'; --locale)
    names += length_of(names) + 1;
  return *names != '\0' ? names : nullptr;
}

/// What follows `text` at the start of `name`, or null. Case, and the kind of joiner, do not count.
inline const char *after_locale_part(const char *name, const char *text, size_t length) {
  for (size_t i = 0; name && i != length; ++i)
    name =
        *name != '\0' && (*name | 32) == ((text[i] == '-' || text[i] == '@' ? '_' : text[i]) | 32)
            ? name + 1
            : nullptr;
  return name;
}

/// As gettext does, tries sr_RS.UTF-8@latin as sr_RS@latin, sr@latin, sr_RS and sr. Gives npos if
/// none is there.
inline size_t find_locale(const char *names, const char *wanted, size_t length) {
  size_t base = 0, modifier = 0, end = 0;
  while (base != length && wanted[base] != '.' && wanted[base] != '@')
    ++base;
  while (modifier != length && wanted[modifier] != '@')
    ++modifier;
  for (end = modifier; end != length && wanted[end] != '.';)
    ++end;
  for (int pass = 0; pass != 2; ++pass, end = modifier)
    for (size_t kept = base; kept != 0; --kept) {
      if (kept != base && wanted[kept] != '_' && wanted[kept] != '-')
        continue;
      size_t locale = 0;
      for (const char *name = names; *name != '\0'; name += length_of(name) + 1, ++locale) {
        const char *rest = after_locale_part(after_locale_part(name, wanted, kept),
                                             wanted + modifier, end - modifier);
        if (rest && *rest == '\0')
          return locale;
      }
    }
  return (base == 1 && *wanted == 'C') || (base == 5 && after_locale_part("POSIX", wanted, 5))
             ? 0
             : npos;
}

} // namespace v1
} // namespace espalier

#endif
