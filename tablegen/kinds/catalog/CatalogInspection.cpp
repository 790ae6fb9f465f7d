// `dump` and `query` of a catalog.
#include "kinds/catalog/CatalogDecoder.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// For each form that the rule can give, a count that has it.
std::vector<unsigned long> countsOfForms(const PluralRule &Rule) {
  std::map<size_t, unsigned long> ByForm;
  // Some languages have a form for whole millions.
  for (unsigned long N = 0; N <= 1'000'000; N = N < 1000 ? N + 1 : N * 10)
    ByForm.try_emplace(Rule.formOf(N), N);
  const auto Counts = llvm::make_second_range(ByForm);
  return {Counts.begin(), Counts.end()};
}

class MessageReader {
public:
  explicit MessageReader(const CatalogTable &Planned)
      : Decoded(Planned), CellsOf(Planned.Columns.reader()),
        Shown(Planned.Messages.shownLocales()) {
    for (const Locale &Language : Planned.Messages.Locales)
      Counts.push_back(countsOfForms(Language.Rule));
  }

  /// A message in every locale, with '|' between its forms, and then its columns.
  std::vector<std::string> read(size_t Message, StringRef Key) const {
    std::vector<std::string> Cells;
    for (const size_t Locale : Shown) {
      std::vector<std::string> Forms;
      for (const unsigned long N : Counts[localeWith(Message, Locale)])
        if (std::string Form = Decoded.text(Locale, Message, Key, {true, N});
            !llvm::is_contained(Forms, Form))
          Forms.push_back(std::move(Form));
      Cells.push_back(llvm::join(Forms, "|"));
    }
    llvm::append_range(Cells, CellsOf(Message));
    return Cells;
  }

private:
  /// The first from Locale on that has a text for Message.
  size_t localeWith(size_t Message, size_t Locale) const {
    bool Found = false;
    auto Note = [&](const char *, size_t) { Found = true; };
    while (Locale && (Decoded.write_slot(Locale, Message, v1::sink_ref::to(Note)), !Found))
      Locale = Decoded.fallback(Locale);
    return Locale;
  }

  const CatalogDecoder Decoded;
  const std::function<std::vector<std::string>(size_t)> CellsOf;
  const std::vector<size_t> Shown;
  /// For each locale.
  std::vector<std::vector<unsigned long>> Counts;
};

} // namespace

void CatalogTable::dump(raw_ostream &Out) const {
  const MessageReader Decoded(*this);
  const std::unique_ptr<Reader> Keys = Layout.Keys->reader();
  for (const auto &[Given, Message] : llvm::zip(Source->Entries, Layout.MessageOfEntry)) {
    const std::string Key = Layout.Checks ? Given.str() : Keys->entry(Message);
    Out << shown(Key) << '\t' << shownRow(Decoded.read(Message, Key)) << '\n';
  }
}

std::optional<std::string> CatalogTable::query(StringRef Given, Diagnostics &Report) const {
  const std::optional<std::string> Key = unshown(Given, Report);
  const size_t Message = Key ? CatalogDecoder(*this).find(*Key) : Reader::NotFound;
  if (Message == Reader::NotFound)
    return std::nullopt;
  return shownRow(MessageReader(*this).read(Message, *Key));
}

} // namespace espalier
