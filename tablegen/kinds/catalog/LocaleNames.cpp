#include "kinds/catalog/LocaleNames.h"

#include "input/Sheet.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

/// All of ISO 639-1, and those of 639-3 that have locales.
constexpr llvm::StringLiteral LanguageCodes =
    "aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy "
    "da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu "
    "hy hz ia id ie ig ii ik io is it iu iw ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la "
    "lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj "
    "om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv "
    "sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu "
    "ace ach agr ang anp arn ary arz ast ayc bal bem ber bhb bho brx byn ceb cgg chr ckb cmn crh "
    "csb doi dsb fil frp fur gez gsw guc hak haw hif hmn hne hsb ilo jbo kab kmr kok ksh lij lmo "
    "ltg lzh mag mai mfe mhr miq mjw mni mnw nah nan nap nds nhn niu nqo nso pam pap pms quz raj "
    "rif sah sat scn sco sgs shn shs sma smj smn son szl tcy tig tlh tok tpi tzm udm unm vec wae "
    "wal yue yuw zgh ";

std::string localeName(StringRef Text) {
  const auto [Base, Modifier] = trimmed(Text).split('@');
  llvm::SmallVector<StringRef> Parts;
  llvm::SplitString(Base.split('.').first, Parts, "_-");
  if (Parts.empty() || Parts.size() + !Modifier.empty() > 3 || Parts[0].size() < 2 ||
      Parts[0].size() > 3 || !llvm::all_of(Parts[0], llvm::isAlpha) ||
      !llvm::all_of(Modifier.split('.').first, llvm::isAlnum))
    return "";
  std::string Name = Parts[0].lower();
  for (const StringRef Part : llvm::drop_begin(Parts)) {
    const bool IsRegion =
        Part.size() == 2 || (Part.size() == 3 && llvm::all_of(Part, llvm::isDigit));
    const bool IsScript = Part.size() == 4 &&
                          ((Part[0] >= 'A' && Part[0] <= 'Z') ||
                           llvm::is_contained(llvm::split("hans hant latn cyrl arab", ' '), Part));
    if (!llvm::all_of(Part, llvm::isAlnum) || !(IsRegion || IsScript))
      return "";
    Name += "_" + (IsRegion ? Part.upper() : Part.str());
  }
  return Modifier.empty() ? Name : Name + "_" + Modifier.split('.').first.str();
}

bool isKnownLocale(StringRef Name) {
  return !Name.empty() &&
         llvm::is_contained(llvm::split(LanguageCodes, ' '), Name.split('_').first);
}

/// The longest ending that is a locale, where "app-de" is German and "pt-BR" is one name.
static std::string localeAtEndOf(StringRef Stem, bool MustBeKnown) {
  for (StringRef Rest = Stem; !Rest.empty();
       Rest = Rest.substr(std::min(Rest.find_first_of("-_."), Rest.size()) + 1)) {
    const size_t First = Rest.find_first_of("-_.");
    const bool StartsWithWord =
        First != StringRef::npos &&
        (Rest[First] == '.' || (Rest.substr(First).lower() == Rest.substr(First) && First == 3));
    std::string Name = StartsWithWord ? "" : localeName(Rest);
    if (!Name.empty() && (!MustBeKnown || isKnownLocale(Name)))
      return Name;
  }
  return "";
}

bool isInstalledCatalog(StringRef Path) {
  return llvm::sys::path::filename(llvm::sys::path::parent_path(Path)) == "LC_MESSAGES";
}

bool isNamedForLocale(StringRef Path, StringRef InHeader) {
  namespace path = llvm::sys::path;
  const StringRef Folder = path::parent_path(Path);
  if (isInstalledCatalog(Path))
    return !localeName(path::filename(path::parent_path(Folder))).empty();
  const std::string ByStem = localeName(path::stem(Path));
  return isKnownLocale(ByStem) && ByStem == localeOfPath(Path) &&
         (InHeader.empty() || localeName(path::filename(Folder)) != InHeader);
}

std::string localeOfPath(StringRef Path) {
  namespace path = llvm::sys::path;
  const StringRef Stem = path::stem(Path), Folder = path::parent_path(Path);
  const bool IsInstalled = isInstalledCatalog(Path);
  const StringRef Above = path::filename(IsInstalled ? path::parent_path(Folder) : Folder);
  const std::string ByFolder = localeName(Above);
  for (const std::string &Name :
       {IsInstalled ? ByFolder : "", localeAtEndOf(Stem, /*MustBeKnown=*/true),
        isKnownLocale(ByFolder) ? ByFolder : "", localeAtEndOf(Stem, /*MustBeKnown=*/false),
        Above == "po" || Above.size() == 3 ? "" : ByFolder})
    if (!Name.empty())
      return Name;
  return toIdentifier(Stem, "locale");
}

bool isFileNamed(StringRef Path, StringRef Name) {
  using llvm::sys::path::convert_to_slash;
  return endsWith("/" + convert_to_slash(Path), "/" + convert_to_slash(Name));
}

std::vector<std::string> broaderLocales(StringRef Name) {
  llvm::SmallVector<StringRef> Parts;
  Name.split(Parts, '_');
  std::vector<std::string> Names;
  if (Parts.size() == 3 && Parts[1].size() < 4)
    Names.push_back((Parts[0] + "_" + Parts[2]).str());
  while (Name.contains('_'))
    Names.push_back((Name = Name.rsplit('_').first).str());
  return Names;
}

} // namespace espalier
