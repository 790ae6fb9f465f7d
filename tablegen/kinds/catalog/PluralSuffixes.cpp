// Plurals as i18next writes them, with a key for each of CLDR's categories: cat_one, cat_other.
#include "kinds/catalog/Draft.h"

#include "kinds/catalog/PluralForms.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// For whole numbers. The rule gives a place in Categories.
struct CategoryRule {
  StringRef Languages, Categories, Rule;
};

constexpr CategoryRule CategoryRules[] = {
    {"id ja km ko lo ms my th vi yue zh", "other", "0"},
    {"af ast az bg ca da de el en eo es et eu fi fy gl hu it ka kk lb ml mn nb ne nl nn no pt_PT "
     "sq sv sw ta te tr ur uz",
     "one other", "n != 1"},
    {"am bn fa fr gu hi hy kn pa pt zu", "one other", "n > 1"},
    {"is mk", "one other", "n % 10 != 1 || n % 100 == 11"},
    {"cs sk", "one few other", "n == 1 ? 0 : n >= 2 && n <= 4 ? 1 : 2"},
    {"be ru uk", "one few many",
     "n % 100 / 10 == 1 ? 2 : n % 10 == 1 ? 0 : n % 10 >= 2 && n % 10 <= 4 ? 1 : 2"},
    {"bs hr sr", "one few other",
     "n % 100 / 10 == 1 ? 2 : n % 10 == 1 ? 0 : n % 10 >= 2 && n % 10 <= 4 ? 1 : 2"},
    {"pl", "one few many", "n == 1 ? 0 : n % 100 / 10 != 1 && n % 10 >= 2 && n % 10 <= 4 ? 1 : 2"},
    {"lt", "one few other", "n % 100 / 10 == 1 || n % 10 == 0 ? 2 : n % 10 != 1"},
    {"lv", "zero one other", "n % 100 / 10 == 1 || n % 10 == 0 ? 0 : n % 10 == 1 ? 1 : 2"},
    {"ro", "one few other", "n == 1 ? 0 : n == 0 || (n % 100 >= 1 && n % 100 <= 19) ? 1 : 2"},
    {"sl", "one two few other",
     "n % 100 == 1 ? 0 : n % 100 == 2 ? 1 : n % 100 == 3 || n % 100 == 4 ? 2 : 3"},
    {"he", "one two other", "n == 1 ? 0 : n == 2 ? 1 : 2"},
    {"ar", "zero one two few many other",
     "n <= 2 ? n : n % 100 >= 3 && n % 100 <= 10 ? 3 : n % 100 >= 11 ? 4 : 5"}};

const CategoryRule *ruleFor(StringRef Locale) {
  for (const StringRef Name : {Locale, Locale.split('_').first})
    for (const CategoryRule &Next : CategoryRules)
      if (llvm::is_contained(llvm::split(Next.Languages, ' '), Name))
        return &Next;
  return nullptr;
}

/// By category, the messages that are the forms of one.
using Family = std::map<StringRef, size_t>;

std::map<StringRef, Family> familiesIn(const Draft &Read) {
  std::map<StringRef, Family> Families;
  for (size_t Index = 0; Index < Read.Messages.size(); ++Index)
    if (const auto [Stem, Category] = Read.Messages[Index].Key.rsplit('_');
        llvm::is_contained(llvm::split("zero one two few many other", ' '), Category))
      Families[Stem][Category] = Index;
  std::erase_if(Families, [](const auto &Next) {
    return !Next.second.count("other") || Next.second.size() < 2;
  });
  return Families;
}

/// Empty if the language has none of them. "other" stands in for a category that it lacks.
std::vector<Cell> formsOf(const Family &Members, StringRef Categories,
                          function_ref<ArrayRef<Cell>(size_t)> TextOf) {
  std::vector<Cell> Forms;
  for (const StringRef Category : llvm::split(Categories, ' ')) {
    ArrayRef<Cell> Text = Members.count(Category) ? TextOf(Members.at(Category)) : ArrayRef<Cell>();
    Text = Text.empty() ? TextOf(Members.at("other")) : Text;
    if (Text.empty())
      return {};
    Forms.push_back(Text[0]);
  }
  return Forms;
}

void joinInLocale(DraftLocale &Drafted, const std::map<StringRef, Family> &Families, Draft &Read) {
  const CategoryRule *Known = ruleFor(Drafted.Name);
  if (!Known || Drafted.Rule)
    return Read.Files.Report.error(Drafted.Where, "the plural categories of " +
                                                      quoted(Drafted.Name) +
                                                      " are not known; convert its file to .po");
  Drafted.Rule = llvm::cantFail(
      parsePluralForms("nplurals=" + std::to_string(Known->Categories.count(' ') + 1) +
                       "; plural=" + Known->Rule.str()));
  Drafted.Texts.resize(Read.Messages.size());
  for (const auto &[Stem, Members] : Families)
    Drafted.Texts[Members.at("other")] = formsOf(Members, Known->Categories, [&](size_t Index) {
      return ArrayRef<Cell>(Drafted.Texts[Index]);
    });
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
  if (!Read.SourceName.empty() && ruleFor(Read.SourceName) != ruleFor("en"))
    return Report.error(
        First.Where,
        "the source texts have to count as English does; choose another --source-locale");
  for (DraftLocale &Drafted : Read.Locales)
    joinInLocale(Drafted, Families, Read);
  llvm::StringMap<const char *> Keys;
  for (const DraftMessage &Next : Read.Messages)
    Keys[Next.Key] = Next.Where;
  for (const auto &[Stem, Members] : Families) {
    DraftMessage &Joined = Read.Messages[Members.at("other")];
    if (Keys.count(Stem))
      Report.error(Keys[Stem], quoted(Stem) + " is also the name of the message " +
                                   quoted(Joined.Key) + "; rename one");
    if (const auto Zero = Members.find("zero");
        Zero != Members.end() && !Read.Messages[Zero->second].Source.empty())
      Report.warning(Read.Messages[Zero->second].Where,
                     "the source language has no form for zero, so this is left out; make it a "
                     "message of its own");
    Joined.Source = formsOf(Members, "one other", [&](size_t Index) {
      return ArrayRef<Cell>(Read.Messages[Index].Source);
    });
    Joined.Key = Stem;
    if (Joined.Source.empty())
      Joined.Source.assign(2, {Stem, Joined.Where});
    for (const auto &[Category, Index] : Members)
      Read.Messages[Index].IsJoined = Category != "other";
  }
}

} // namespace espalier
