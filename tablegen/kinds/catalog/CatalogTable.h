// A catalog as tables: its keys, the messages that have plurals, and a list for each locale.
#pragma once

#include "kinds/PlannedColumns.h"
#include "kinds/catalog/Catalog.h"
#include "support/Cost.h"

#include <map>

namespace espalier {

/// Where a catalog's texts are; see the runtime's catalog.h.
struct CatalogLayout {
  struct LocaleTexts {
    const PlannedTable *List = nullptr;
    /// The slot of the list's first entry.
    uint32_t FirstSlot = 0;
    /// By slot, the texts that depend on <inttypes.h>.
    std::map<size_t, StringRef> Literals = {};
  };
  /// Each is null if nothing needs it.
  const PlannedTable *Ids = nullptr, *Keys = nullptr, *Plurals = nullptr;
  /// Of a closed world, by the ids of its keys: a check of each, and its message.
  const PlannedTable *Checks = nullptr, *Order = nullptr;
  /// By message, for placeholders such as {file}.
  const PlannedTable *ArgumentNames = nullptr;
  std::vector<LocaleTexts> Locales;
  std::vector<uint32_t> MessageOfEntry;
  /// Whether a source text that equals its key is read from the keys.
  bool KeysAreSources = false;
  /// The locale whose list answers for the whole catalog by itself, if there is one.
  std::optional<size_t> SoleList;

  size_t pluralCount() const { return Plurals ? Plurals->Source->Entries.size() : 0; }
};

class CatalogTable final : public UserTable {
public:
  CatalogTable(const TableOptions &Options, CatalogRows Rows)
      : UserTable(Options, std::move(Rows.Keys)), Messages(std::move(Rows.Texts)),
        Gaps(std::move(Rows.Gaps)), Enumerators(std::move(Rows.Enumerators)),
        Columns(std::move(Rows.Columns), Options.Goal) {}

  std::vector<StringRef> texts() const override;
  void dump(raw_ostream &Out) const override;
  std::optional<std::string> query(StringRef Given, Diagnostics &Report) const override;
  std::vector<LocaleFigures> locales() const override;
  uint64_t plainBytes() const override;

  /// In plain C, formatting is left to printf.
  bool hasFormats() const {
    return Source->Schema.Ops.Format ||
           (Source->Schema.Ops.Get && Messages.HasFormats && !Options.IsC);
  }
  /// Otherwise the formatter is in the header, where only a program that calls it links it. That of
  /// GCC's syntax has to be compiled with the source, whose macros choose its quotes.
  bool linksFormatter() const {
    return hasFormats() &&
           (Source->Schema.Ops.Format || Messages.Style == v1::placeholder_style::gcc);
  }

  uint32_t checkBits() const { return 33 - widthFor(Source->Schema.FalsePositives); }

  const Catalog Messages;
  const std::optional<IdGaps> Gaps;
  const std::vector<std::string> Enumerators;
  PlannedColumns Columns;
  CatalogLayout Layout;

private:
  Error plan(const PlanOptions &Planning, Progress &Status) override;

  Error overBudget(uint64_t Budget) const override;
  Glue glue() const override;
  void countFormatter(Tally &Code) const;
  void describe(Interface &Api) const override;

  Error planKeys(const PlanOptions &Planning, Progress &Status);
  Error planChecks(const PlanOptions &Planning, Progress &Status);
  Error addKeys(const TableSchema &Schema, const PlanOptions &Planning, Progress &Status);
  Error planArgumentNames(const PlanOptions &Planning, Progress &Status);
  std::optional<size_t> soleList() const;
  /// Counted has the messages with a plural, rising.
  Error planLocale(size_t Index, ArrayRef<uint32_t> Counted, const PlanOptions &Planning,
                   Progress &Status);
  bool isImplied(size_t Entry, StringRef Text) const;
  Error verify() const;
};

/// Defines `messages`, the runtime's catalog over the table's parts.
CppText catalogParts(const CatalogTable &Planned);

} // namespace espalier
