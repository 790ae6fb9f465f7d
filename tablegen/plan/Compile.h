// Plans a table together with the tables that hang on it.
#pragma once

#include "plan/Planner.h"

#include <map>

namespace espalier {

/// Where a catalog's texts are; see the runtime's catalog.h.
struct CatalogSlots {
  std::vector<uint32_t> MessageOfEntry;
  /// For each locale, the slot of its list's first entry.
  std::vector<uint32_t> First;
  /// By locale and slot: the texts that depend on <inttypes.h>.
  std::map<std::pair<size_t, size_t>, StringRef> Literals;
  /// Whether a source text that equals its key is read from the keys.
  bool KeysAreSources = false;
};

struct Compiled {
  Table Source;
  /// Empty for a catalog, which is made only of other tables.
  Plan Planned;
  /// One for each of Source.Columns: a list or symbols, in the order of the keys' ids.
  std::vector<Compiled> Columns;
  /// None, or one: the set of Source.Ids; or for a column of text with many repeats, which then
  /// holds each text once, the list of each row's text.
  std::vector<Compiled> Ids;
  /// For a catalog: none or one of the first two, and a list for each locale.
  std::vector<Compiled> Keys, Plurals, Texts;
  CatalogSlots Slots;
  /// Holds the entries that no input has.
  std::vector<char> OwnText;

  const Encoding &encoding() const { return *Planned.chosen().Result; }
  /// Visits this table, unless it is a catalog, and all that hang on it, each with its name in
  /// generated code.
  void forEach(function_ref<void(const Compiled &, const std::string &)> Visit,
               const std::string &Name = "table") const;
  /// These count everything.
  uint64_t dataBytes() const;
  uint64_t decoderBytes() const;
  uint64_t footprint() const { return dataBytes() + decoderBytes(); }
  uint64_t stackBytes() const;
};

/// A table of Ids, whose entries are kept in Text.
Table idTable(ArrayRef<uint32_t> Ids, Kind TableKind, std::vector<char> &Text);

Expected<Compiled> compileTable(Table Source, const PlanOptions &Options, Progress &Status);

} // namespace espalier
