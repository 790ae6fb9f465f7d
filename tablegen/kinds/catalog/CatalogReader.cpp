#include "kinds/catalog/CatalogReader.h"

#include "input/Accidents.h"
#include "input/Columns.h"
#include "input/Enumerators.h"
#include "kinds/catalog/Placeholders.h"
#include "methods/Part.h"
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
    Result.Keys.Schema = Options.Schema;
    Made.Style = Options.Messages.Placeholders.value_or(v1::placeholder_style::printf);
    Made.Specifiers = Options.Messages.Specifiers;
  }

  std::optional<CatalogRows> build() {
    joinPluralSuffixes(Read);
    checkSources();
    number();
    chooseLocales();
    for (const size_t Index : Order)
      if (!Report.isFull())
        addMessage(Index);
    addColumns();
    if (Options.Schema.Ops.Get && !Report.isFull())
      nameMessages();
    if (Report.hasErrors())
      return std::nullopt;
    if (Only)
      Made.keepOnly(*Only, Options.Schema.Ops.Get);
    return std::move(Result);
  }

private:
  const Cell *extraOf(const SelectedColumn &Picked, size_t Message) const {
    const std::optional<size_t> Row = Read.Messages[Message].Row;
    return Row && *Row < Picked.Cells.size() ? &Picked.Cells[*Row] : nullptr;
  }

  void checkSources() {
    if (Read.Messages.empty())
      return Report.warning(nullptr, "the catalog " + quoted(Options.Schema.Name) +
                                         " has no messages; check the inputs and their --format");
    const auto Lacks = [](const DraftMessage &Message) {
      return Message.Source.empty() && !Message.IsJoined;
    };
    const auto First = llvm::find_if(Read.Messages, Lacks);
    if (Options.Messages.SourceLocale.empty() && !Read.SourceName.empty())
      Read.Files.infer("source locale " + escaped(Read.SourceName));
    if (First == Read.Messages.end() || Read.Locales.empty())
      return;
    if (!llvm::all_of(Read.Messages, Lacks))
      return Report.warning(
          First->Where,
          "the source locale " + quoted(Read.SourceName) + " lacks " + quoted(First->Key) +
              ", so its key stands for its text; add it, or choose another --source-locale");
    for (const DraftLocale &Drafted : Read.Locales)
      if (StringRef(Drafted.Name).split('_').first == StringRef(Read.SourceName).split('_').first)
        return Report.error(nullptr, "--source-locale: no input has " + quoted(Read.SourceName) +
                                         "; did you mean " + quoted(Drafted.Name) + "?");
    // Keys that are sentences are meant as the source texts.
    if (llvm::none_of(Read.Messages,
                      [](const DraftMessage &Message) { return Message.Key.contains(' '); }))
      Report.warning(nullptr, "--source-locale: no input has " + quoted(Read.SourceName) +
                                  ", so the keys stand for its texts; add its file");
    Read.Files.infer("keys as source texts");
  }

  /// As in an enum, a message without a number has the one after the last.
  void number() {
    const auto Given = llvm::find_if(Read.Extras, [](const SelectedColumn &Picked) {
      return sameName(Picked.Spec.Name, "number");
    });
    std::vector<uint64_t> Numbers;
    uint64_t Next = 0;
    for (size_t Index = 0; Index < Read.Messages.size(); ++Index) {
      Numbers.push_back(Next);
      if (Read.Messages[Index].IsJoined)
        continue;
      if (const Cell *Number = Given == Read.Extras.end() ? nullptr : extraOf(*Given, Index);
          Number && !trimmed(Number->text()).empty())
        forEachRange(*Number, Type::U32, Options, Report,
                     [&](size_t, uint64_t First, uint64_t Last) {
                       if (First != Last)
                         Report.error(Number->Where,
                                      "a message's number cannot be a range; write one value");
                       Numbers.back() = First;
                     });
      if (Numbers.back() >= UINT32_MAX)
        return Report.error(Read.Messages[Index].Where,
                            "this message's number passes 4,294,967,294; choose a smaller one");
      Next = Numbers.back() + 1;
      if (Read.Messages[Index].Enabled)
        Order.push_back(Index);
    }
    const bool HasNumbers = Given != Read.Extras.end();
    if (HasNumbers)
      Read.Extras.erase(Given);
    llvm::stable_sort(Order, [&](size_t A, size_t B) { return Numbers[A] < Numbers[B]; });
    std::vector<uint32_t> Ids;
    for (size_t At = 0; At < Order.size(); ++At) {
      Ids.push_back(static_cast<uint32_t>(Numbers[Order[At]]));
      if (At && Ids[At] == Ids[At - 1]) {
        Report.error(Read.Messages[Order[At]].Where,
                     "another message has the number " + Twine(Ids[At]) + "; change one");
        Report.note(Read.Messages[Order[At - 1]].Where, "first defined here");
      }
    }
    if (!Order.empty() && Ids.back() + 1 != Order.size())
      Result.Gaps = IdGaps{Ids, Ids.back() + 1};
    // No caller of `message` sees a number, and neighbours that start alike take fewer bytes.
    else if (Options.Schema.Ops.Literals && !HasNumbers)
      llvm::stable_sort(
          Order, [&](size_t A, size_t B) { return Read.Messages[A].Key < Read.Messages[B].Key; });
  }

  std::optional<size_t> findLocale(StringRef Given, StringRef Option) const {
    std::vector<StringRef> Names = {Read.SourceName.empty() ? "source"
                                                            : StringRef(Read.SourceName)};
    for (const DraftLocale &Drafted : Read.Locales)
      Names.push_back(Drafted.Name);
    for (size_t Index = Names.size(); Index--;)
      if (sameName(Given, Names[Index]) || (Index == 0 && Given == "source"))
        return Index;
    for (size_t Index = 0; Index < Read.Locales.size() && !Option.empty(); ++Index)
      if (sameName(Given, Read.Locales[Index].Alias))
        return Index + 1;
    if (!Option.empty())
      Report.error(nullptr, Option + ": the inputs have no locale " + quoted(Given) +
                                suggestion(Given, Names));
    return std::nullopt;
  }

  /// The nearest of the broader locales, or the source. A locale falls back on only one, so it
  /// takes over what just the next has, as sr_RS_latin does from sr_RS.
  size_t fallbackOf(DraftLocale &Drafted) {
    std::vector<size_t> Broader;
    for (const std::string &Name : broaderLocales(Drafted.Name))
      if (const size_t Found = findLocale(Name, "").value_or(0))
        Broader.push_back(Found);
    if (Broader.size() > 1 && !llvm::is_contained(broaderLocales(Read.Locales[Broader[0] - 1].Name),
                                                  Read.Locales[Broader[1] - 1].Name)) {
      DraftLocale &Nearest = Read.Locales[Broader[0] - 1], &Skipped = Read.Locales[Broader[1] - 1];
      for (DraftLocale *Resized : {&Drafted, &Nearest, &Skipped})
        Resized->Texts.resize(Read.Messages.size());
      for (size_t Index = 0; Index < Read.Messages.size(); ++Index)
        if (Drafted.Texts[Index].empty() && Nearest.Texts[Index].empty())
          Drafted.Texts[Index] = Skipped.Texts[Index];
    }
    return Broader.empty() ? 0 : Broader[0];
  }

  /// Locales count from 1 here, after the source. One that is fallen back on is kept with its
  /// users.
  void chooseLocales() {
    std::vector<size_t> Fallbacks(Read.Locales.size() + 1);
    for (size_t Index = 1; Index < Fallbacks.size(); ++Index)
      Fallbacks[Index] = fallbackOf(Read.Locales[Index - 1]);
    for (const auto &[From, To] : Options.Messages.Fallbacks)
      if (const auto Lacking = findLocale(From, "--fallback"), Next = findLocale(To, "--fallback");
          Lacking && *Lacking && Next)
        Fallbacks[*Lacking] = *Next;

    const std::vector<std::string> Chosen = Options.Messages.chosenLocales();
    std::vector<bool> Kept(Fallbacks.size(), Chosen.empty());
    for (const std::string &Name : Chosen) {
      const bool IsOnly = !Options.Messages.OnlyLocale.empty();
      const size_t Index = findLocale(Name, IsOnly ? "--only-locale" : "--locales").value_or(0);
      Kept[Index] = true;
      Only = IsOnly ? std::optional(Index) : std::nullopt;
    }
    for (size_t Index = 1; Index < Kept.size(); ++Index)
      for (size_t At = Index, Steps = 0; Kept[Index] && At; Kept[At = Fallbacks[At]] = true)
        if (++Steps == Kept.size())
          return Report.fatal(nullptr, "--fallback: " + quoted(Read.Locales[Index - 1].Name) +
                                           " leads round in a circle; end it at the source");

    std::vector<size_t> Places(Kept.size());
    Made.Locales.push_back({Read.SourceName, "", {}, 0, {}});
    llvm::StringSet<> Names = {"source"};
    for (size_t Index = 1; Index < Kept.size(); ++Index) {
      const DraftLocale &Drafted = Read.Locales[Index - 1];
      if (!Kept[Index])
        continue;
      if (!Names.insert(toIdentifier(Drafted.Name, "locale")).second)
        Report.error(Drafted.Where,
                     "the locale's name " + quoted(Drafted.Name) + " is taken; rename it");
      if (Drafted.Name == Read.SourceName)
        Made.Locales[0].Name.clear();
      Places[Index] = Made.Locales.size();
      Made.Locales.push_back(
          {Drafted.Name, Drafted.Alias, Drafted.Rule.value_or(PluralRule()), Fallbacks[Index], {}});
      Drafts.push_back(&Drafted);
    }
    for (Locale &Language : Made.Locales)
      Language.Fallback = Places[Language.Fallback];
    if (Only)
      Only = Places[*Only];
  }

  void addMessage(size_t Index) {
    DraftMessage &Message = Read.Messages[Index];
    if (Message.Source.empty())
      Message.Source = {{Message.Key, Message.Where}};
    Result.Keys.Entries.push_back(Message.Key);
    MessageTraits &Traits = Made.Messages.emplace_back();
    Traits.HasPlural = Message.Source.size() > 1;
    std::vector<std::vector<Cell>> Translations;
    for (const DraftLocale *Language : Drafts)
      Translations.push_back(Index < Language->Texts.size() ? Language->Texts[Index]
                                                            : std::vector<Cell>());
    const bool IsFormat = Message.IsFormat.value_or(Options.Messages.Placeholders.has_value());
    Made.HasFormats |= IsFormat;
    using Tolerance = Diagnostics::Tolerance;
    if (IsFormat) {
      checkPlaceholders(Message, Translations, {Made.Style, Made.Specifiers},
                        Options.Messages.SkipsBad ? Tolerance::Warns : Tolerance::None, Report,
                        Traits);
      Made.HasSpecifications |= Traits.HasSpecifications;
    } else if (Message.HasBraces) {
      // The program formats it with a library of its own, which would throw.
      MessageTraits Unused;
      checkPlaceholders(Message, Translations, {v1::placeholder_style::braces}, Tolerance::Warns,
                        Report, Unused);
    }

    for (size_t At = 0; At < Made.Locales.size(); ++At) {
      const std::vector<Cell> &Given = At ? Translations[At - 1] : Message.Source;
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
      for (const Cell &Form : ArrayRef<Cell>(Given).take_front(Wanted))
        if (IsFormat && splitAtMacros(Form.text()).size() > 1) {
          Traits.HasMacros = true;
          if (Form.text().size() >= LongestLiteral)
            Report.error(Form.Where,
                         "with a macro, this is one string literal, and passes their limit of " +
                             grouped(LongestLiteral) + " bytes; split the message");
        }
    }
  }

  void addColumns() {

    for (const SelectedColumn &Picked : Read.Extras) {
      SelectedColumn Ordered{Picked.Spec, Picked.Where, {}};
      for (const size_t Index : Order)
        Ordered.Cells.push_back(extraOf(Picked, Index) ? *extraOf(Picked, Index)
                                                       : Cell("", Read.Messages[Index].Where));
      if (Picked.Spec.Reverse)
        Report.error(Picked.Where, "a catalog has no reverse lookup; drop ':reverse'");
      Result.Columns.push_back(convertColumn(Ordered, Options, Read.Files));
    }

    if (!Options.Schema.Ops.Get && !Result.Columns.empty()) {
      warnOfLoss(Report, Result.Columns[0].Where, "only 'get' reads a message's other columns",
                 "add that to --ops, or drop it from --columns");
      Result.Columns.clear();
    }
  }

  /// A key that is a sentence gives its first words, and a hash that other messages cannot change.
  void nameMessages() {
    EnumeratorNames Names(Options.EnumPrefix);
    llvm::StringSet<> Hashed;
    for (const size_t Index : Order) {
      const DraftMessage &Message = Read.Messages[Index];
      std::string Name = Message.Key.str();
      if (Message.Source[0].text() == Message.Key.rsplit(ContextEnd).second ||
          Message.Source[0].text() == Message.Key)
        if (!isMacroName(Message.Key)) {
          Name = toIdentifier(Message.Key.take_front(40).lower() + " " +
                                  llvm::utohexstr(llvm::djbHash(Message.Key) % 0xFFFFFD, true),
                              "message");
          // Whoever builds a catalog often cannot reword it.
          if (!Hashed.insert(Name).second)
            Name += "_" + digestOf(Message.Key).substr(0, 8);
        }
      Result.Enumerators.push_back(Names.add(Name, Message.Where, Report));
    }
  }

  Draft &Read;
  const TableOptions &Options;
  Diagnostics &Report;
  CatalogRows Result;
  Catalog &Made = Result.Texts;
  /// The messages by number, and the drafts of the locales that are kept.
  std::vector<size_t> Order;
  std::vector<const DraftLocale *> Drafts;
  std::optional<size_t> Only;
};

} // namespace

std::optional<CatalogRows> finishCatalog(Draft &Read) {
  return Read.Files.Report.hasErrors() ? std::nullopt : CatalogBuilder(Read).build();
}

} // namespace espalier
