// `dump` and `query` of a catalog.
#include "kinds/catalog/CatalogDecoder.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

/// A message in every locale, with '|' between its forms, and then its columns.
static std::function<std::vector<std::string>(size_t)> messageReader(const CatalogTable &Planned) {
  return [&Planned, Decoded = std::make_shared<CatalogDecoder>(Planned),
          CellsOf = Planned.Columns.reader()](size_t Entry) {
    std::vector<std::string> Cells;
    for (size_t Locale = 0; Locale < Planned.Messages.Locales.size(); ++Locale) {
      std::vector<std::string> Forms;
      const unsigned long Last = Planned.Messages.Messages[Entry].HasPlural ? 200 : 1;
      for (unsigned long N = 1; N <= Last; ++N)
        if (std::string Form = Decoded->text(Locale, Planned.Layout.MessageOfEntry[Entry],
                                             Planned.Source->Entries[Entry], {true, N});
            !llvm::is_contained(Forms, Form))
          Forms.push_back(std::move(Form));
      Cells.push_back(llvm::join(Forms, "|"));
    }
    llvm::append_range(Cells, CellsOf(Entry));
    return Cells;
  };
}

void CatalogTable::dump(raw_ostream &Out) const {
  const auto CellsOf = messageReader(*this);
  for (size_t Entry = 0; Entry < Source->Entries.size(); ++Entry)
    Out << shown(Source->Entries[Entry]) << '\t' << shownRow(CellsOf(Entry)) << '\n';
}

std::optional<std::string> CatalogTable::query(StringRef Given, Diagnostics &Report) const {
  const std::optional<std::string> Key = unshown(Given, Report);
  const auto Found = Key ? llvm::find(Source->Entries, *Key) : Source->Entries.end();
  if (Found == Source->Entries.end())
    return std::nullopt;
  return shownRow(messageReader(*this)(static_cast<size_t>(Found - Source->Entries.begin())));
}

} // namespace espalier
