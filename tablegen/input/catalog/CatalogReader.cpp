#include "input/catalog/CatalogReader.h"

#include "input/Columns.h"
#include "input/Names.h"
#include "input/catalog/Placeholders.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/DJB.h"

namespace espalier {
namespace {

class CatalogBuilder {
public:
  explicit CatalogBuilder(Draft &Read)
      : Read(Read), Options(Read.Options), Report(Read.Files.Report) {
    Result.Shape = Options.Shape;
    Made.Style = Options.Placeholders.value_or(v1::placeholder_style::printf);
    Made.Specifiers = Options.Specifiers;
  }

  std::optional<Table> build() {
    number();
    chooseLocales();
    for (const size_t Index : Order)
      if (!Report.isFull())
        addMessage(Index);
    addColumns();
    if (Result.Shape.Ops.Get && !Report.isFull())
      nameMessages();
    if (Report.hasErrors())
      return std::nullopt;
    Result.Messages = std::make_shared<Catalog>(std::move(Made));
    return std::move(Result);
  }

private:
  const Cell *extraOf(const SelectedColumn &Own, size_t Message) const {
    const std::optional<size_t> Row = Read.Messages[Message].Row;
    return Row && *Row < Own.Cells.size() ? &Own.Cells[*Row] : nullptr;
  }

  /// As in an enum, a message without a number has the one after the last.
  void number() {
    const auto Given = llvm::find_if(
        Read.Extras, [](const SelectedColumn &Own) { return sameName(Own.Spec.Name, "number"); });
    std::vector<uint64_t> Numbers;
    for (size_t Index = 0; Index < Read.Messages.size(); ++Index) {
      Numbers.push_back(Index ? Numbers.back() + 1 : 0);
      if (const Cell *Own = Given == Read.Extras.end() ? nullptr : extraOf(*Given, Index);
          Own && !trimmed(Own->text()).empty())
        forEachRange(*Own, Type::U32, Options, Report, [&](size_t, uint64_t First, uint64_t Last) {
          if (First != Last)
            Report.error(Own->Where, "a message's number cannot be a range; write one value");
          Numbers.back() = First;
        });
      if (Numbers.back() >= UINT32_MAX)
        return Report.error(Read.Messages[Index].Where,
                            "this message's number passes 4,294,967,294; choose a smaller one");
      if (Read.Messages[Index].Enabled)
        Order.push_back(Index);
    }
    if (Given != Read.Extras.end())
      Read.Extras.erase(Given);
    llvm::stable_sort(Order, [&](size_t A, size_t B) { return Numbers[A] < Numbers[B]; });
    for (size_t At = 0; At < Order.size(); ++At) {
      Result.Ids.push_back(static_cast<uint32_t>(Numbers[Order[At]]));
      if (At && Result.Ids[At] == Result.Ids[At - 1]) {
        Report.error(Read.Messages[Order[At]].Where,
                     "another message has the number " + Twine(Result.Ids[At]) + "; change one");
        Report.note(Read.Messages[Order[At - 1]].Where, "first defined here");
      }
    }
    if (!Order.empty() && Result.Ids.back() + 1 != Order.size())
      Result.IdBound = Result.Ids.back() + 1;
    else
      Result.Ids.clear();
  }

  std::optional<size_t> findLocale(StringRef Given, StringRef Option) const {
    std::vector<StringRef> Names = {Read.SourceName.empty() ? "source"
                                                            : StringRef(Read.SourceName)};
    for (const DraftLocale &Own : Read.Locales)
      Names.push_back(Own.Name);
    for (size_t Index = Names.size(); Index--;)
      if (sameName(Given, Names[Index]) || (Index == 0 && Given == "source"))
        return Index;
    if (!Option.empty())
      Report.error(nullptr, Option + ": the inputs have no locale " + quoted(Given) +
                                suggestion(Given, Names));
    return std::nullopt;
  }

  /// Locales count from 1 here, after the source. One that is fallen back on is kept with its
  /// users.
  void chooseLocales() {
    std::vector<size_t> Fallbacks(Read.Locales.size() + 1);
    for (size_t Index = 1; Index < Fallbacks.size(); ++Index)
      for (StringRef Name = Read.Locales[Index - 1].Name; Name.contains('_') && !Fallbacks[Index];)
        Fallbacks[Index] = findLocale(Name = Name.rsplit('_').first, "").value_or(0);
    for (const auto &[From, To] : Options.Fallbacks)
      if (const auto Own = findLocale(From, "--fallback"), Next = findLocale(To, "--fallback");
          Own && *Own && Next)
        Fallbacks[*Own] = *Next;

    std::vector<bool> Kept(Fallbacks.size(), Options.Locales.empty());
    for (const std::string &Name : Options.Locales)
      Kept[findLocale(Name, "--locales").value_or(0)] = true;
    for (size_t Index = 1; Index < Kept.size(); ++Index)
      for (size_t At = Index, Steps = 0; Kept[Index] && At; Kept[At = Fallbacks[At]] = true)
        if (++Steps == Kept.size())
          return Report.fatal(nullptr, "--fallback: " + quoted(Read.Locales[Index - 1].Name) +
                                           " leads round in a circle; end it at the source");

    std::vector<size_t> Places(Kept.size());
    Made.Locales.push_back({Read.SourceName, {}, 0, {}});
    llvm::StringSet<> Names = {"source"};
    for (size_t Index = 1; Index < Kept.size(); ++Index) {
      const DraftLocale &Own = Read.Locales[Index - 1];
      if (!Kept[Index])
        continue;
      if (!Names.insert(toIdentifier(Own.Name, "locale")).second)
        Report.error(Own.Where, "the locale's name " + quoted(Own.Name) + " is taken; rename it");
      if (Own.Name == Read.SourceName)
        Made.Locales[0].Name.clear();
      Places[Index] = Made.Locales.size();
      Made.Locales.push_back({Own.Name, Own.Rule.value_or(PluralRule()), Fallbacks[Index], {}});
      Drafts.push_back(&Own);
    }
    for (Locale &Own : Made.Locales)
      Own.Fallback = Places[Own.Fallback];
  }

  void addMessage(size_t Index) {
    DraftMessage &Own = Read.Messages[Index];
    if (Own.Source.empty())
      Own.Source = {{Own.Key, Own.Where}};
    Result.Entries.push_back(Own.Key);
    MessageTraits &Traits = Made.Messages.emplace_back();
    Traits.HasPlural = Own.Source.size() > 1;
    static const std::vector<Cell> Missing;
    std::vector<const std::vector<Cell> *> Translations;
    for (const DraftLocale *Next : Drafts)
      Translations.push_back(Index < Next->Texts.size() ? &Next->Texts[Index] : &Missing);
    const bool IsFormat = Own.IsFormat.value_or(Options.Placeholders.has_value());
    Made.HasFormats |= IsFormat;
    if (IsFormat)
      Traits.Takes = checkPlaceholders(Own, Translations, Made, Report);

    for (size_t At = 0; At < Made.Locales.size(); ++At) {
      const std::vector<Cell> &Given = At ? *Translations[At - 1] : Own.Source;
      std::vector<StringRef> &Forms = Made.Locales[At].Texts.emplace_back();
      const size_t Wanted = Given.empty()      ? 0
                            : Traits.HasPlural ? Made.Locales[At].Rule.FormCount
                                               : 1;
      if (Given.size() > 1 && Given.size() != Wanted)
        Report.warning(Given[0].Where, "this has " + Twine(Given.size()) +
                                           " forms, and Plural-Forms says " + Twine(Wanted) +
                                           "; make them agree");
      // As in gettext, the first form stands in for one that is not there.
      for (size_t Form = 0; Form < Wanted; ++Form)
        Forms.push_back(Given[Form < Given.size() ? Form : 0].text());
      Traits.HasMacros |= IsFormat && llvm::any_of(Forms, [](StringRef Text) {
                            return splitAtMacros(Text).size() > 1;
                          });
    }
  }

  void addColumns() {
    std::vector<const char *> Places;
    for (const SelectedColumn &Own : Read.Extras) {
      SelectedColumn Ordered{Own.Spec, Own.Where, {}};
      for (const size_t Index : Order)
        Ordered.Cells.push_back(extraOf(Own, Index) ? *extraOf(Own, Index)
                                                    : Cell("", Read.Messages[Index].Where));
      if (Own.Spec.Reverse)
        Report.error(Own.Where, "a catalog has no reverse lookup; drop ':reverse'");
      Result.Columns.push_back(convertColumn(Ordered, Options, Read.Files));
      Places.push_back(Own.Where);
    }
    checkNames(Result, Places, Report);
    if (!Result.Shape.Ops.Get)
      Result.Columns.clear();
  }

  /// A key that is a sentence gives its first words, and a hash that other messages cannot change.
  void nameMessages() {
    EnumeratorNames Names(Options.EnumPrefix);
    for (const size_t Index : Order) {
      const DraftMessage &Own = Read.Messages[Index];
      std::string Name = Own.Key.str();
      if (Own.Source[0].text() == Own.Key.rsplit(ContextEnd).second ||
          Own.Source[0].text() == Own.Key)
        if (!isMacroName(Own.Key))
          Name = toIdentifier(Own.Key.take_front(40).lower() + " " +
                                  llvm::utohexstr(llvm::djbHash(Own.Key) % 0xFFFFFD, true),
                              "message");
      Result.Enumerators.push_back(Names.add(Name, Own.Where, Report));
    }
  }

  Draft &Read;
  const TableOptions &Options;
  Diagnostics &Report;
  Table Result;
  Catalog Made;
  /// The messages by number, and the drafts of the locales that are kept.
  std::vector<size_t> Order;
  std::vector<const DraftLocale *> Drafts;
};

} // namespace

std::optional<Table> finishCatalog(Draft &Read) {
  return Read.Files.Report.hasErrors() ? std::nullopt : CatalogBuilder(Read).build();
}

std::optional<Table> readCatalog(std::vector<RowSource> Sources, const TableOptions &Options,
                                 Inputs &Files) {
  Draft Read(Options, Files);
  for (RowSource &Next : Sources) {
    const unsigned Before = Files.Report.errorCount();
    const bool IsPo = !Next.Rows && isPo(Next.Path, Options);
    const auto EncodingOf = [&](StringRef Bytes) {
      return IsPo && Options.InputEncoding.empty() ? declaredCharset(Bytes) : Options.InputEncoding;
    };
    const std::optional<StringRef> Text = Next.Rows || Files.Report.isFull()
                                              ? std::nullopt
                                              : Files.open(Next.Path, EncodingOf, Next.Where);
    Read.startFile(Next.Enabled);
    if (Text && IsPo)
      readPo(*Text, Next.Path, Read);
    else if (Text)
      Next.Rows = readerFor(Next.Path, *Text, Options)(*Text, Options, Files);
    if (Next.Rows && Files.Report.errorCount() == Before)
      readCatalogSheet(*Next.Rows, Next.Path, Read);
  }
  return finishCatalog(Read);
}

} // namespace espalier
