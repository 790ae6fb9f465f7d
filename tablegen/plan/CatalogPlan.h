// A catalog as tables: its keys, the messages that have plurals, and a list for each locale.
#pragma once

#include "plan/Compile.h"
#include "table/Catalog.h"

#include <espalier/catalog.h>

namespace espalier {

/// Fills the parts of Whole that only a catalog has, and verifies them together.
Error planCatalog(Compiled &Whole, const PlanOptions &Options, Progress &Status);

/// The runtime's catalog over a compiled one. Texts with macros come back as they were written.
class CatalogReader {
public:
  explicit CatalogReader(const Compiled &Whole);

  /// Entry is a place in the source's entries.
  std::string text(size_t Locale, size_t Entry, v1::quantity Amount) const;

  // What the runtime's template asks for, to write a message.
  // NOLINTBEGIN(readability-identifier-naming)
  size_t message_count, plural_count;
  void write_key(size_t Message, v1::sink_ref Sink) const;
  size_t plural_index(size_t Message) const;
  size_t form(size_t Locale, unsigned long N) const {
    return Source.Locales[Locale].Rule.formOf(N);
  }
  size_t fallback(size_t Locale) const { return Source.Locales[Locale].Fallback; }
  void write_slot(size_t Locale, size_t Slot, v1::sink_ref Sink) const;
  // NOLINTEND(readability-identifier-naming)

private:
  const Compiled &Whole;
  const Catalog &Source;
  std::shared_ptr<Reader> Keys, Plurals;
  std::vector<std::shared_ptr<Reader>> Texts;
};

} // namespace espalier
