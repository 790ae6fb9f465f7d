#include "kinds/catalog/CatalogDecoder.h"

namespace espalier {

CatalogDecoder::CatalogDecoder(const CatalogTable &Planned)
    : message_count(Planned.Source->Entries.size()), plural_count(Planned.Layout.pluralCount()),
      Planned(Planned), Layout(Planned.Layout), Keys(Layout.Keys ? Layout.Keys->reader() : nullptr),
      Plurals(Layout.Plurals ? Layout.Plurals->reader() : nullptr),
      Checks(Layout.Checks ? Layout.Checks->reader() : nullptr),
      Order(Layout.Order ? Layout.Order->reader() : nullptr) {
  for (const CatalogLayout::LocaleTexts &Item : Layout.Locales)
    Texts.push_back(Item.List->reader());
}

size_t CatalogDecoder::find(StringRef Key) const {
  const size_t Id = Keys->find(Key);
  if (!Checks)
    return Id;
  if (Id >= message_count ||
      Checks->entry(Id) != ordinalBytes(v1::key_check(Key.data(), Key.size(), Planned.checkBits())))
    return Reader::NotFound;
  return Order ? asSize(ordinalOf(Order->entry(Id))) : Id;
}

void CatalogDecoder::write_key(size_t Message, v1::sink_ref Sink) const {
  if (Layout.KeysAreSources)
    Keys->write(Message, [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); });
}

size_t CatalogDecoder::plural_index(size_t Message) const {
  return Plurals ? Plurals->find(ordinalBytes(Message)) : v1::npos;
}

void CatalogDecoder::write_slot(size_t Locale, size_t Slot, v1::sink_ref Sink) const {
  const CatalogLayout::LocaleTexts &Stored = Layout.Locales[Locale];
  const auto Pass = [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); };
  if (const auto Found = Stored.Literals.find(Slot); Found != Stored.Literals.end())
    return Pass(Found->second);
  Texts[Locale]->write(Slot - Stored.FirstSlot, Pass);
}

std::string CatalogDecoder::text(size_t Locale, size_t Message, StringRef Key,
                                 v1::quantity Amount) const {
  const v1::catalog<const CatalogDecoder &> Runtime{*this};
  std::string Text;
  auto Append = [&](const char *Piece, size_t Length) { Text.append(Piece, Length); };
  Runtime.write(Locale, Message, Amount, Append);
  // Without an enum, the source is the msgid that the caller passed.
  return Text.empty() && !Planned.Source->Schema.Ops.Get ? msgidOf(Key).str() : Text;
}

} // namespace espalier
