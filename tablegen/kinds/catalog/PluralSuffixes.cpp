// Plurals as i18next writes them, with a key for each of CLDR's categories: cat_one, cat_other.
#include "kinds/catalog/Draft.h"

#include "input/Accidents.h"
#include "kinds/catalog/PluralCategories.h"
#include "kinds/catalog/PluralForms.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// By category, the messages that are the forms of one.
using Family = std::map<StringRef, size_t>;

std::map<StringRef, Family> familiesIn(const Draft &Read) {
  std::map<StringRef, Family> Families;
  for (size_t Index = 0; Index < Read.Messages.size(); ++Index)
    if (const auto [Stem, Category] = Read.Messages[Index].Key.rsplit('_');
        llvm::is_contained(llvm::split("zero one two few many other", ' '), Category))
      Families[Stem][Category] = Index;
  std::erase_if(Families, [&](const auto &Entry) {
    const Family &Members = Entry.second;
    if (Members.size() > 1 && !Members.count("other") && Read.Options.Messages.JoinsSuffixes)
      Read.Files.Report.warning(Read.Messages[Members.begin()->second].Where,
                                "no file has " + quoted(Entry.first.str() + "_other") +
                                    ", so these forms stay separate messages; add it");
    return Members.size() < 2 || !Members.count("other");
  });
  return Families;
}

/// The texts of one language, which become the forms of its messages.
class FormJoiner {
public:
  using TextOfMessage = std::function<ArrayRef<Cell>(size_t)>;

  FormJoiner(StringRef Locale, const PluralCategories &Known, TextOfMessage TextOf,
             Diagnostics &Report)
      : Locale(Locale), Known(Known), TextOf(std::move(TextOf)), Report(Report) {}

  /// Gives a form to each category that has a text in any family. The last takes all other numbers.
  PluralRule chooseForms(const std::map<StringRef, Family> &Families) {
    const auto IsSupplied = [&](StringRef Category) {
      return llvm::any_of(Families,
                          [&](const auto &Entry) { return textOf(Entry.second, Category); });
    };
    // i18next takes a text for zero in every language.
    if (!findCategory("zero") && IsSupplied("zero"))
      Forms.push_back({"zero", "n == 0"});
    bool HasAll = true;
    for (const PluralCategory &Category : Known.Named)
      if (!Category.Condition.empty() && IsSupplied(Category.Name))
        Forms.push_back(Category);
      else
        HasAll = false;
    if (!Known.CoverAll || !HasAll)
      Forms.push_back({"other", ""});

    std::string Rule = "nplurals=" + std::to_string(Forms.size()) + "; plural=";
    for (size_t Form = 0; Form + 1 < Forms.size(); ++Form)
      Rule += Forms[Form].Condition.str() + " ? " + std::to_string(Form) + " : ";
    return llvm::cantFail(parsePluralForms(Rule + std::to_string(Forms.size() - 1)));
  }

  /// The source has these two, whatever its texts are.
  void chooseEnglishForms() { Forms = {{"one", "n == 1"}, {"other", ""}}; }

  /// Empty if the language lacks one of them.
  std::vector<Cell> formsOf(const Family &Members) const {
    std::vector<Cell> Texts;
    for (const PluralCategory &Form : Forms) {
      const Cell *Text = textOf(Members, Form.Name);
      if (!Text && Form.Name == "zero" && !findCategory("zero"))
        Text = textOf(Members, categoryOfZero());
      if (!Text)
        Text = textOf(Members, "other");
      if (Text)
        Texts.push_back(*Text);
    }
    const bool IsWhole = Texts.size() == Forms.size();
    for (const auto &[Category, Message] : Members)
      if (const Cell *Text = textOf(Members, Category); Text && !IsWhole)
        warnOfLoss(Report, Text->Where, "its message has no text for 'other'", "add one");
      else if (Text && !isForm(Category) && !isForFractions(Category))
        warnOfLoss(Report, Text->Where, Locale + " has no form for " + quoted(Category),
                   "remove it, or make it a message of its own");
    return IsWhole ? Texts : std::vector<Cell>();
  }

private:
  const Cell *textOf(const Family &Members, StringRef Category) const {
    const auto Member = Members.find(Category);
    const ArrayRef<Cell> Text = Member == Members.end() ? ArrayRef<Cell>() : TextOf(Member->second);
    return Text.empty() ? nullptr : Text.data();
  }

  const PluralCategory *findCategory(StringRef Name) const {
    const auto Found = llvm::find_if(
        Known.Named, [&](const PluralCategory &Category) { return Category.Name == Name; });
    return Found == Known.Named.end() ? nullptr : &*Found;
  }

  bool isForm(StringRef Name) const {
    return llvm::any_of(Forms, [&](const PluralCategory &Form) { return Form.Name == Name; });
  }

  bool isForFractions(StringRef Name) const {
    const PluralCategory *Category = findCategory(Name);
    return Category ? Category->Condition.empty() : Name == "other";
  }

  StringRef categoryOfZero() const {
    for (const PluralCategory &Category : Known.Named)
      if (!Category.Condition.empty() &&
          llvm::cantFail(parsePluralForms("nplurals=2; plural=" + Category.Condition.str()))
              .formOf(0))
        return Category.Name;
    return "other";
  }

  const StringRef Locale;
  const PluralCategories &Known;
  const TextOfMessage TextOf;
  Diagnostics &Report;
  std::vector<PluralCategory> Forms;
};

void joinInLocale(DraftLocale &Drafted, const std::map<StringRef, Family> &Families, Draft &Read) {
  const PluralCategories *Known = pluralCategoriesOf(Drafted.Name);
  if (!Known || Drafted.Rule)
    return Read.Files.Report.error(Drafted.Where, "the plural categories of " +
                                                      quoted(Drafted.Name) +
                                                      " are not known; convert its file to .po");
  Drafted.Texts.resize(Read.Messages.size());
  FormJoiner Joiner(
      Drafted.Name, *Known, [&](size_t Index) { return ArrayRef<Cell>(Drafted.Texts[Index]); },
      Read.Files.Report);
  Drafted.Rule = Joiner.chooseForms(Families);
  for (const auto &[Stem, Members] : Families)
    Drafted.Texts[Members.at("other")] = Joiner.formsOf(Members);
}

/// A form for millions makes no difference unless a file has it, which then draws a warning.
bool countsAsEnglish(StringRef Locale) {
  const PluralCategories *Known = pluralCategoriesOf(Locale);
  return Known == pluralCategoriesOf("en") || Known == pluralCategoriesOf("es");
}

} // namespace

void joinPluralSuffixes(Draft &Read) {
  Diagnostics &Report = Read.Files.Report;
  const std::map<StringRef, Family> Families = familiesIn(Read);
  if (Families.empty() && Read.Options.Messages.JoinsSuffixes)
    Report.warning(nullptr, "--plural-suffixes: no keys end in _one and _other; drop it");
  if (Families.empty())
    return;
  const DraftMessage &First = Read.Messages[Families.begin()->second.at("other")];
  if (!Read.Options.Messages.JoinsSuffixes) {
    if (Read.HasLanguageFiles)
      Report.warning(First.Where, quoted(First.Key) +
                                      " and its like are read as separate messages; make them "
                                      "the plural forms of one with --plural-suffixes");
    return;
  }
  if (!Read.SourceName.empty() && !countsAsEnglish(Read.SourceName))
    return Report.error(
        First.Where,
        "the source texts have to count as English does; choose another --source-locale");
  for (DraftLocale &Drafted : Read.Locales)
    joinInLocale(Drafted, Families, Read);
  llvm::StringMap<const char *> Keys;
  for (const DraftMessage &Message : Read.Messages)
    Keys[Message.Key] = Message.Where;
  FormJoiner Source(
      "the source language", *pluralCategoriesOf("en"),
      [&](size_t Index) { return ArrayRef<Cell>(Read.Messages[Index].Source); }, Report);
  Source.chooseEnglishForms();
  for (const auto &[Stem, Members] : Families) {
    DraftMessage &Joined = Read.Messages[Members.at("other")];
    if (Keys.count(Stem))
      Report.error(Keys[Stem], quoted(Stem) + " is also the name of the message " +
                                   quoted(Joined.Key) + "; rename one");
    Joined.Source = Source.formsOf(Members);
    Joined.Key = Stem;
    if (Joined.Source.empty())
      Joined.Source.assign(2, {Stem, Joined.Where});
    for (const auto &[Category, Index] : Members)
      Read.Messages[Index].IsJoined = Category != "other";
  }
}

} // namespace espalier
