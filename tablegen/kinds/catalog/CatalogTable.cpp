#include "kinds/catalog/CatalogTable.h"
#include "support/Histogram.h"

#include "kinds/catalog/CatalogDecoder.h"
#include "support/Strings.h"

#include <numeric>

namespace espalier {

Error CatalogTable::plan(const PlanOptions &Planning, Progress &Status) {
  Layout = {};
  // All but the texts are for searching, which a dictionary would only slow down.
  const PlanOptions ForSearching = Planning.forPart().withoutDictionary();
  if (Error Problem = Gaps && Source->Schema.Ops.Get
                          ? addPart(Gaps->part(), ForSearching, Status, Layout.Ids)
                          : Error::success())
    return Problem;
  if (Error Problem =
          Options.ClosedWorld ? planChecks(ForSearching, Status) : planKeys(ForSearching, Status))
    return Problem;
  if (Error Problem = planArgumentNames(ForSearching, Status))
    return Problem;
  Layout.SoleList = soleList();
  std::vector<uint32_t> Counted;
  for (size_t Entry = 0; Entry < Source->Entries.size(); ++Entry)
    if (Messages.Messages[Entry].HasPlural)
      Counted.push_back(Layout.MessageOfEntry[Entry]);
  llvm::sort(Counted);
  if (!Counted.empty()) {
    const auto Plurals = std::make_shared<Table>(
        Table::ofIntegers({.Name = "plurals", .Ops = {.Find = true}}, Counted));
    if (Error Problem = addPart({"plurals", Plurals}, ForSearching, Status, Layout.Plurals))
      return Problem;
  }
  for (size_t Index = 0; Index < Messages.Locales.size(); ++Index)
    if (Error Problem = planLocale(Index, Counted, Planning.forPart(Planning.Method), Status))
      return Problem;
  if (Error Problem = verify())
    return Problem;
  return Columns.plan(*this, Layout.MessageOfEntry, Planning, Status);
}

/// Without an enum, messages take the order of their keys, which then needs no array.
Error CatalogTable::planKeys(const PlanOptions &Planning, Progress &Status) {
  const Operations &Ops = Source->Schema.Ops;
  std::vector<uint32_t> &Numbers = Layout.MessageOfEntry;
  Numbers.resize(Source->Entries.size());
  std::iota(Numbers.begin(), Numbers.end(), 0);
  const bool IsInspected = Options.Inspected != Inspection::None,
             HasKeys = Ops.Translate || Ops.Names;
  if (!HasKeys && !IsInspected)
    return Error::success();
  bool AnyIsKey = false, AnyEmpty = false;
  for (size_t Entry = 0; Entry < Numbers.size(); ++Entry) {
    const StringRef Text = Messages.Locales[0].Texts[Entry][0];
    AnyIsKey |= Text == Source->Entries[Entry];
    AnyEmpty |= Text.empty();
  }
  Layout.KeysAreSources = HasKeys && Ops.Get && !Ops.View && AnyIsKey && !AnyEmpty;
  const TableSchema Schema{
      .Name = "keys",
      .Structure = Ops.Get ? DataStructure::Symbols : DataStructure::Set,
      .Ops = {.Find = true, .Get = Ops.Names || Layout.KeysAreSources || IsInspected},
      .Fetched = !Ops.Names              ? Fetching::OnlyWritten
                 : Layout.KeysAreSources ? Fetching::BothWays
                                         : Fetching::OnlyCopied};
  if (Error Problem = addKeys(Schema, Planning, Status))
    return Problem;
  const std::unique_ptr<Reader> Finder = Layout.Keys->reader();
  for (size_t Entry = 0; Entry < Numbers.size(); ++Entry)
    Numbers[Entry] = static_cast<uint32_t>(Finder->find(Source->Entries[Entry]));
  return Error::success();
}

Error CatalogTable::addKeys(const TableSchema &Schema, const PlanOptions &Planning,
                            Progress &Status) {
  return addPart({.Name = "keys",
                  .Source = std::make_shared<Table>(Table{Schema, Source->Entries}),
                  .ListedUnder = "keys"},
                 Planning, Status, Layout.Keys);
}

Error CatalogTable::planChecks(const PlanOptions &Planning, Progress &Status) {
  const TableSchema Schema{
      .Name = "keys", .Structure = DataStructure::ClosedWorld, .Ops = {.Find = true}};
  if (Error Problem = addKeys(Schema, Planning, Status))
    return Problem;
  const std::unique_ptr<Reader> Finder = Layout.Keys->reader();
  std::vector<uint32_t> Checks(Source->Entries.size()), Order(Checks.size());
  for (const StringRef Key : Source->Entries) {
    const auto Id = static_cast<uint32_t>(Finder->find(Key));
    Checks[Id] = v1::key_check(Key.data(), Key.size(), checkBits());
    Order[Id] = Layout.MessageOfEntry.emplace_back(
        Source->Schema.Ops.Get ? size32(Layout.MessageOfEntry) : Id);
  }
  const auto AddList = [&](const char *Name, const std::vector<uint32_t> &Values,
                           const PlannedTable *&Out) {
    const TableSchema List{.Name = Name, .Structure = DataStructure::List, .Ops = {.Get = true}};
    return addPart({.Name = Name,
                    .Source = std::make_shared<Table>(Table::ofIntegers(List, Values)),
                    .ListedUnder = "keys"},
                   Planning, Status, Out);
  };
  if (Error Problem = AddList("checks", Checks, Layout.Checks))
    return Problem;
  return Source->Schema.Ops.Get ? AddList("order", Order, Layout.Order) : Error::success();
}

Error CatalogTable::planArgumentNames(const PlanOptions &Planning, Progress &Status) {
  std::vector<StringRef> Names;
  for (const MessageTraits &Traits : Messages.Messages)
    Names.emplace_back(Traits.ArgumentNames);
  if (!hasFormats() || !totalBytes(Names))
    return Error::success();
  const TableSchema Schema{.Name = "argument_names",
                           .Structure = DataStructure::List,
                           .Ops = {.Get = true},
                           .Fetched = Fetching::OnlyCopied};
  return addPart({Schema.Name, std::make_shared<Table>(Table{Schema, Names})}, Planning, Status,
                 Layout.ArgumentNames);
}

/// For `size`, a list of plain texts does without the code that chooses among locales and forms.
std::optional<size_t> CatalogTable::soleList() const {
  const Operations &Ops = Source->Schema.Ops;
  const std::vector<size_t> Shown = Messages.shownLocales();
  if (Options.Goal != OptimizeFor::Size || Shown.size() > 1 || Ops.Translate || Ops.View ||
      Ops.Cache || linksFormatter() || Layout.KeysAreSources)
    return std::nullopt;
  for (const auto &[Traits, Forms] : llvm::zip(Messages.Messages, Messages.Locales[Shown[0]].Texts))
    if (Traits.HasPlural || Traits.HasMacros || Forms[0].empty())
      return std::nullopt;
  return Shown[0];
}

/// Whether a source text is at hand without being stored: as the key, or as the caller's msgid.
bool CatalogTable::isImplied(size_t Entry, StringRef Text) const {
  const StringRef Key = Source->Entries[Entry];
  if (Source->Schema.Ops.Get)
    return Layout.KeysAreSources && Text == Key && !Messages.Messages[Entry].HasMacros;
  return Text == msgidOf(Key);
}

Error CatalogTable::planLocale(size_t Index, ArrayRef<uint32_t> Counted,
                               const PlanOptions &Planning, Progress &Status) {
  const Locale &Language = Messages.Locales[Index];
  CatalogLayout::LocaleTexts &Placed = Layout.Locales.emplace_back();
  const size_t Count = Source->Entries.size();
  std::vector<StringRef> Slots(Count + (Language.Rule.FormCount - 1) * Counted.size());
  for (size_t Entry = 0; Entry < Count; ++Entry) {
    const uint32_t Message = Layout.MessageOfEntry[Entry];
    const auto Plural = static_cast<size_t>(llvm::lower_bound(Counted, Message) - Counted.begin());
    for (size_t Form = 0; Form < Language.Texts[Entry].size(); ++Form) {
      const StringRef Text = Language.Texts[Entry][Form];
      const size_t Slot = Form ? Count + (Form - 1) * Counted.size() + Plural : Message;
      if (Index == 0 && Form == 0 && isImplied(Entry, Text))
        continue;
      if (Messages.Messages[Entry].HasMacros && splitAtMacros(Text).size() > 1)
        Placed.Literals[Slot] = Text;
      else
        Slots[Slot] = Text;
    }
  }
  while (!Slots.empty() && Slots.back().empty())
    Slots.pop_back();
  const ArrayRef<StringRef> Stored =
      ArrayRef<StringRef>(Slots).drop_while([](StringRef Text) { return Text.empty(); });
  Placed.FirstSlot = static_cast<uint32_t>(Slots.size() - Stored.size());
  const TableSchema Schema{.Name = "locale" + std::to_string(Index),
                           .Structure = DataStructure::List,
                           .Ops = {.Get = true, .View = Source->Schema.Ops.View},
                           .Fetched = Layout.SoleList == Index ? Fetching::BothWays
                                                               : Fetching::OnlyWritten};
  return addPart({.Name = Schema.Name,
                  .Source = std::make_shared<Table>(Table{Schema, Stored.vec()}),
                  .ListedUnder = "texts"},
                 Planning, Status, Placed.List);
}

Error CatalogTable::verify() const {
  static constexpr unsigned long Samples[] = {1, 0, 2, 3, 5, 11, 21, 100};
  const CatalogDecoder Decoded(*this);
  for (const auto &[Key, Message] : llvm::zip(Source->Entries, Layout.MessageOfEntry))
    if (Layout.Checks && Decoded.find(Key) != Message)
      return failure("internal error: the catalog does not find " + quoted(Key) +
                     "; please report it");
  for (size_t Locale = 0; Locale < Messages.Locales.size(); ++Locale)
    for (size_t Entry = 0; Entry < Source->Entries.size(); ++Entry) {
      const bool HasPlural = Messages.Messages[Entry].HasPlural;
      const StringRef Key = Source->Entries[Entry];
      for (const unsigned long N :
           ArrayRef<unsigned long>(Samples).take_front(HasPlural ? std::size(Samples) : 1)) {
        StringRef Expected;
        for (size_t At = Locale, Last = 1; Expected.empty() && Last;
             At = Messages.Locales[Last = At].Fallback)
          if (const std::vector<StringRef> &Forms = Messages.Locales[At].Texts[Entry];
              !Forms.empty())
            Expected = Forms[HasPlural ? Messages.Locales[At].Rule.formOf(N) : 0];
        if (!Expected.empty() &&
            Decoded.text(Locale, Layout.MessageOfEntry[Entry], Key, {true, N}) != Expected)
          return failure("internal error: the catalog is wrong for " + quoted(Key) +
                         "; please report it");
      }
    }
  return Error::success();
}

void CatalogTable::countFormatter(Tally &Code) const {
  if (Messages.Style == v1::placeholder_style::clang)
    return Code.add("catalog.format_clang");
  if (Messages.HasSpecifications)
    return Code.add("catalog.format_braces");
  Code.add("catalog.format");
  if (Layout.ArgumentNames)
    Code.add("catalog.format_names");
  if (Messages.Style == v1::placeholder_style::gcc)
    Code.add("catalog.format_gcc");
}

UserTable::Glue CatalogTable::glue() const {
  // The formatter's stack, and the key that `translate` makes of a context and a msgid.
  constexpr uint64_t CatalogStack = 1536;
  const Operations &Ops = Source->Schema.Ops;
  Glue Result{Columns.code(), Columns.paletteBytes(), CatalogStack + Source->maxLength()};
  Tally &Code = Result.Code;
  if (hasFormats() && Messages.Style == v1::placeholder_style::clang)
    Result.StackBytes += Messages.longestText() + 2048;
  Result.StackBytes += Layout.ArgumentNames ? Layout.ArgumentNames->Source->maxLength() : 0;
  if (hasFormats() && !linksFormatter())
    Code.add("catalog.write_form");
  if (Layout.SoleList) {
    Code.add("catalog.sole_list");
    return Result;
  }
  if (linksFormatter())
    countFormatter(Code);
  const uint64_t Ways = Ops.Get + Ops.Translate;
  Code.add("catalog.view", Ways * Ops.View);
  Code.add("catalog.cache", Ways * Ops.Cache);
  Code.add("catalog.check", Layout.Checks != nullptr);
  Code.add("catalog.write_stored");
  Code.add("catalog.translate", Ops.Translate);
  Code.add("catalog.context", Ops.Translate && llvm::any_of(Source->Entries, [](StringRef Key) {
                                return Key.contains(ContextEnd);
                              }));
  Code.add("catalog.get", Ops.Get);
  Code.add("catalog.get_by_number", Layout.Ids != nullptr);
  Code.add("catalog.get_from_keys", Layout.KeysAreSources);
  Code.add("catalog.plurals", Layout.Plurals != nullptr);
  for (const auto &[Language, Placed] : llvm::zip(Messages.Locales, Layout.Locales)) {
    Code.add("catalog.locale", !Placed.List->Source->Entries.empty());
    Code.add("catalog.plural_operator", Layout.Plurals ? Language.Rule.operatorCount() : 0);
    Code.add("catalog.literal", Placed.Literals.size());
    for (const auto &[Slot, Text] : Placed.Literals)
      Result.DataBytes += Text.size();
  }
  for (const auto &[Key, Traits] : llvm::zip(Source->Entries, Messages.Messages))
    if (Ops.Translate && Traits.HasMacros) {
      Code.add("catalog.literal");
      Result.DataBytes += Key.size();
    }
  return Result;
}

Error CatalogTable::overBudget(uint64_t Budget) const {
  std::string Sizes;
  for (const LocaleFigures &Figures : locales())
    Sizes += (Sizes.empty() ? "source" : ", " + Figures.Name) + " " + grouped(Figures.DataBytes);
  return failure("the catalog needs " + grouped(footprint()) + " bytes (" + Sizes +
                 "), over the budget of " + grouped(Budget) +
                 "; raise --budget, or build fewer --locales");
}

std::vector<LocaleFigures> CatalogTable::locales() const {
  std::vector<LocaleFigures> Figures;
  for (const auto &[Language, Placed] : llvm::zip(Messages.Locales, Layout.Locales))
    Figures.push_back({Language.Name.empty() ? "source" : Language.Name, Language.missing(),
                       Language.textBytes(), Placed.List->encoding().dataBytes()});
  return Figures;
}

uint64_t CatalogTable::plainBytes() const {
  uint64_t Bytes = Columns.plainBytes();
  for (const Locale &Language : Messages.Locales)
    Bytes += Language.textBytes();
  return Bytes;
}

std::vector<StringRef> CatalogTable::texts() const {
  std::vector<StringRef> Texts;
  for (const Locale &Language : Messages.Locales)
    for (const std::vector<StringRef> &Forms : Language.Texts)
      llvm::append_range(Texts, Forms);
  Columns.appendTexts(Texts);
  return Texts;
}

} // namespace espalier
