#pragma once

#include "kinds/catalog/CatalogTable.h"

#include <espalier/catalog.h>

namespace espalier {

inline StringRef msgidOf(StringRef Key) { return Key.substr(Key.find(ContextEnd) + 1); }

/// The runtime's catalog over a planned one. Texts with macros come back as they were written.
class CatalogDecoder {
public:
  explicit CatalogDecoder(const CatalogTable &Planned);

  /// A message, or NotFound.
  size_t find(StringRef Key) const;
  /// Key is the message's, as a caller of `translate` would pass it.
  std::string text(size_t Locale, size_t Message, StringRef Key, v1::quantity Amount) const;

  // What the runtime's template asks for, to write a message.
  // NOLINTBEGIN(readability-identifier-naming)
  size_t message_count, plural_count;
  void write_key(size_t Message, v1::sink_ref Sink) const;
  size_t plural_index(size_t Message) const;
  size_t form(size_t Locale, unsigned long N) const {
    return Planned.Messages.Locales[Locale].Rule.formOf(N);
  }
  size_t fallback(size_t Locale) const { return Planned.Messages.Locales[Locale].Fallback; }
  void write_slot(size_t Locale, size_t Slot, v1::sink_ref Sink) const;
  // NOLINTEND(readability-identifier-naming)

private:
  const CatalogTable &Planned;
  const CatalogLayout &Layout;
  std::unique_ptr<Reader> Keys, Plurals, Checks, Order;
  std::vector<std::unique_ptr<Reader>> Texts;
};

} // namespace espalier
