#include "kinds/catalog/Draft.h"

#include "input/Limits.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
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
  if (!Enabled || Forms.empty() || Forms[0].text().empty())
    return;
  Texts.resize(std::max(Texts.size(), Message + 1));
  if (!Texts[Message].empty() && !Options.OnRepeat && Texts[Message][0].text() != Forms[0].text()) {
    Files.Report.error(
        Forms[0].Where,
        "another file translates this differently; make them agree, or choose with --on-repeat");
    Files.Report.note(Texts[Message][0].Where, "first defined here");
  }
  if (Texts[Message].empty() || Options.OnRepeat == TableOptions::KeepLast)
    Texts[Message] = std::move(Forms);
}

std::string localeName(StringRef Text) {
  llvm::SmallVector<StringRef> Parts;
  llvm::SplitString(trimmed(Text).split('.').first, Parts, "_-@");
  if (Parts.empty() || Parts.size() > 3 || Parts[0].size() < 2 || Parts[0].size() > 3 ||
      !llvm::all_of(Parts[0], llvm::isAlpha))
    return "";
  std::string Name = Parts[0].lower();
  for (const StringRef Part : llvm::drop_begin(Parts)) {
    const bool IsRegion =
        Part.size() == 2 || (Part.size() == 3 && llvm::all_of(Part, llvm::isDigit));
    const bool IsScript = Part.size() == 4 && Part[0] >= 'A' && Part[0] <= 'Z';
    if (!llvm::all_of(Part, llvm::isAlnum) || !(IsRegion || IsScript || (Part.data()[-1] == '@')))
      return "";
    Name += "_" + (IsRegion ? Part.upper() : Part.str());
  }
  return Name;
}

std::string localeOfPath(StringRef Path) {
  // The longest ending that is a locale, where "app-de" is German and "pt-BR" is one name.
  const StringRef Stem = llvm::sys::path::stem(Path);
  for (StringRef Rest = Stem; !Rest.empty();
       Rest = Rest.substr(std::min(Rest.find_first_of("-_."), Rest.size()) + 1)) {
    const size_t First = Rest.find_first_of("-_.");
    const bool StartsWithWord =
        First != StringRef::npos &&
        (Rest[First] == '.' || (Rest.substr(First).lower() == Rest.substr(First) && First == 3));
    if (std::string Name = StartsWithWord ? "" : localeName(Rest); !Name.empty())
      return Name;
  }
  StringRef Folder = llvm::sys::path::parent_path(Path);
  if (llvm::sys::path::filename(Folder) == "LC_MESSAGES")
    Folder = llvm::sys::path::parent_path(Folder);
  const StringRef Above = llvm::sys::path::filename(Folder);
  const std::string Name = Above == "po" || Above.size() == 3 ? "" : localeName(Above);
  return Name.empty() ? toIdentifier(Stem, "locale") : Name;
}

} // namespace espalier
