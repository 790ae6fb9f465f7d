#include "kinds/catalog/Draft.h"

#include "input/Accidents.h"
#include "input/Limits.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/Support/Path.h"

namespace espalier {

void Draft::startFile(bool IsEnabled) {
  InFile.clear();
  Enabled = IsEnabled;
}

std::optional<size_t> Draft::message(StringRef Key, const char *Where) {
  if (const auto [First, IsNew] = InFile.try_emplace(Key, Where); !IsNew && !Options.OnRepeat) {
    Files.Report.error(Where, "repeated message " + quoted(Key) +
                                  "; remove or rename one, or choose with --on-repeat");
    Files.Report.note(First->second, "first defined here");
    return std::nullopt;
  } else if (!IsNew && Options.OnRepeat == TableOptions::KeepFirst) {
    return std::nullopt;
  }
  const auto [Entry, IsNew] = Known.try_emplace(Key, Messages.size());
  if (IsNew)
    Messages.push_back({Key, Where, {}, std::nullopt, std::nullopt, Enabled});
  Messages[Entry->second].Enabled |= Enabled;
  if (Messages.size() * (Locales.size() + 1) <= MostCells / 4)
    return Entry->second;
  Files.Report.fatal(Where, "this passes the limit of " + grouped(MostCells / 4) +
                                " messages times locales; split it up");
  return std::nullopt;
}

size_t Draft::locale(StringRef Name, const char *Where) {
  const auto Found =
      llvm::find_if(Locales, [&](const DraftLocale &Drafted) { return Drafted.Name == Name; });
  if (Found != Locales.end())
    return static_cast<size_t>(Found - Locales.begin());
  Locales.push_back({Name.str(), Where, std::nullopt, {}});
  return Locales.size() - 1;
}

void Draft::translate(size_t Locale, size_t Message, std::vector<Cell> Forms) {
  auto &Texts = Locales[Locale].Texts;
  if (!Enabled || Forms.empty())
    return;
  if (Forms[0].text().empty()) {
    if (const auto Later = llvm::find_if(Forms, [](const Cell &Form) { return Form.Size != 0; });
        Later != Forms.end())
      warnOfLoss(Files.Report, Later->Where, "the first form of this translation is empty",
                 "fill that in");
    return;
  }
  const auto AreEqual = [](const Cell &A, const Cell &B) { return A.text() == B.text(); };
  Texts.resize(std::max(Texts.size(), Message + 1));
  if (!Texts[Message].empty() && !Options.OnRepeat && Texts[Message][0].text() != Forms[0].text()) {
    Files.Report.error(
        Forms[0].Where,
        "another file translates this differently; make them agree, or choose with --on-repeat");
    Files.Report.note(Texts[Message][0].Where, "first defined here");
  }
  if (!Texts[Message].empty() && !Options.OnRepeat && AreEqual(Texts[Message][0], Forms[0]))
    if (const auto Differing = std::mismatch(Forms.begin(), Forms.end(), Texts[Message].begin(),
                                             Texts[Message].end(), AreEqual)
                                   .first;
        Differing != Forms.end())
      warnOfLoss(Files.Report, Differing->Where, "another file has other plural forms",
                 "make them agree, or choose with --on-repeat");
  if (Texts[Message].empty() || Options.OnRepeat == TableOptions::KeepLast)
    Texts[Message] = std::move(Forms);
}

std::string Draft::nameOfFile(StringRef Path, StringRef Declared) const {
  for (const auto &[File, Name] : Options.Messages.FileLocales)
    if (isFileNamed(Path, File))
      return Name;
  const std::string InHeader = localeName(Declared);
  std::string ByPath = localeOfPath(Path);
  if (Declared.empty() || isNamedForLocale(Path, InHeader) || startsWith(InHeader, ByPath + "_"))
    return ByPath;
  return InHeader.empty() ? toIdentifier(Declared, "locale") : InHeader;
}

std::string Draft::localeOfFile(StringRef Path, StringRef Declared, const char *Where) {
  const std::string ByPath = localeOfPath(Path);
  std::string Name = nameOfFile(Path, Declared);
  const auto [First, IsNew] = FileOfLocale.try_emplace(Name, Path.str());
  if (Path.empty() || llvm::any_of(Options.Messages.FileLocales,
                                   [&](const auto &Item) { return isFileNamed(Path, Item.first); }))
    return Name;
  const std::string Mend = "; settle it with --file-locale " + escaped(Path) + "=NAME";
  // In de/procps-ng.po, the folder bears the header out.
  const bool FolderAgrees =
      localeName(llvm::sys::path::stem(Path)).empty() &&
      localeName(llvm::sys::path::filename(llvm::sys::path::parent_path(Path))) == Name;
  const std::string InHeader = localeName(Declared);
  const auto LanguageOf = [](StringRef Locale) { return Locale.split('_').first; };
  if (Name == ByPath && isKnownLocale(InHeader) && LanguageOf(InHeader) != LanguageOf(Name) &&
      !isInstalledCatalog(Path))
    Files.Report.warning(Where, "this file is taken as " + quoted(Name) +
                                    " by its name, but its header says " + quoted(InHeader) + Mend);
  else if (isKnownLocale(ByPath) && Name != ByPath && !FolderAgrees)
    Files.Report.warning(Where, "this file is taken as " + quoted(Name) +
                                    " by its header, but its name says " + quoted(ByPath) + Mend);
  else if (!IsNew && !isKnownLocale(Name))
    Files.Report.warning(Where, "this file and " + quoted(First->second) + " become one locale, " +
                                    quoted(Name) + Mend);
  Files.infer("locale " + Name + (IsNew ? " from " : " also from ") + quoted(Path));
  return Name;
}

void Draft::setSource(size_t Message, const Cell &Text) {
  std::vector<Cell> &Source = Messages[Message].Source;
  if (!Source.empty() && Source[0].text() != Text.text() && !Options.OnRepeat) {
    Files.Report.warning(
        Text.Where,
        "this replaces another source text of " + quoted(Messages[Message].Key) +
            "; name each file's language with --file-locale, or choose with --on-repeat");
    Files.Report.note(Source[0].Where, "first defined here");
  }
  if (Source.empty() || Options.OnRepeat != TableOptions::KeepFirst)
    Source = {Text};
}

} // namespace espalier
