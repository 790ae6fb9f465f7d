// Reads a catalog's files into a draft, each as strictly as the build depends on it.
#include "kinds/catalog/CatalogReader.h"

#include "input/Columns.h"
#include "kinds/catalog/Draft.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"

namespace espalier {
namespace {

using Tolerance = Diagnostics::Tolerance;

/// Whether the options ask for the locale, or for one that may fall back on it.
bool isWanted(StringRef Name, const CatalogOptions &Given) {
  std::vector<std::string> Wanted = Given.chosenLocales();
  const auto Has = [&](StringRef Text) {
    return llvm::any_of(Wanted, [&](StringRef Known) { return sameName(Known, Text); });
  };
  for (size_t Index = 0; Index < Wanted.size(); ++Index) {
    std::vector<std::string> Behind = broaderLocales(localeName(Wanted[Index]));
    for (const auto &[From, To] : Given.Fallbacks)
      if (sameName(From, Wanted[Index]))
        Behind.push_back(To);
    for (const std::string &Text : Behind)
      if (!Has(Text))
        Wanted.push_back(Text);
  }
  return Wanted.empty() || Has(Name);
}

/// Runs Step, which reads one file of translations.
void readTranslations(StringRef Path, StringRef Declared, Draft &Read, function_ref<void()> Step) {
  const CatalogOptions &Given = Read.Options.Messages;
  Diagnostics &Report = Read.Files.Report;
  const std::string Name = Read.nameOfFile(Path, Declared);
  const bool IsBuilt = isWanted(Name, Given) || isWanted(localeName(Declared), Given);
  const llvm::SaveAndRestore<Tolerance> Scope(Report.Tolerated, !IsBuilt         ? Tolerance::Silent
                                                                : Given.SkipsBad ? Tolerance::Warns
                                                                                 : Tolerance::None);
  const unsigned Errors = Report.errorCount();
  Step();
  if (Report.errorCount() != Errors && Report.Tolerated == Tolerance::Silent)
    Read.Files.infer("faults in " + quoted(Path) + " passed over, as it is not built");
  else if (Report.errorCount() != Errors && Given.SkipsBad && isKnownLocale(Name))
    Read.locale(Name, nullptr);
}

void readPoFile(const RowSource &Source, SourceReader &Reading, Draft &Read) {
  static constexpr Format Po = {"po", "", nullptr, ""};
  Reading.noteFormat(Po);
  std::optional<std::string> Bytes = Reading.bytesOf(Source);
  if (!Bytes)
    return;
  const std::string Charset = Read.Options.InputEncoding.empty() ? declaredCharset(*Bytes)
                                                                 : Read.Options.InputEncoding,
                    Language =
                        StringRef(*Bytes)
                            .split("\"Language:")
                            .second
                            .take_until([](char Letter) { return Letter == '\\' || Letter == '"'; })
                            .trim()
                            .str();
  const auto Step = [&] {
    blankComments(*Bytes);
    if (const std::optional<StringRef> Text =
            Read.Files.adopt(Source.Path, std::move(*Bytes), Charset, /*HasEscapes=*/true))
      readPo(*Text, Source.Path, Read, Charset);
  };
  if (llvm::sys::path::extension(Source.Path).equals_insensitive(".pot"))
    Step();
  else
    readTranslations(Source.Path, Language, Read, Step);
}

void readOtherFile(RowSource &Source, SourceReader &Reading, Draft &Read) {
  const auto Step = [&] {
    if (Reading.read(Source))
      readCatalogSheet(*Source.Rows, Source.Path, Read);
  };
  const std::string Name = Read.nameOfFile(Source.Path, "");
  const bool Translates = llvm::sys::path::extension(Source.Path).equals_insensitive(".json") &&
                          isKnownLocale(Name) && !Read.SourceName.empty() &&
                          Name != Read.SourceName && llvm::sys::fs::exists(Source.Path);
  if (Translates)
    readTranslations(Source.Path, "", Read, Step);
  else
    Step();
}

} // namespace

std::optional<CatalogRows> readCatalog(std::vector<RowSource> Sources, const TableOptions &Options,
                                       Inputs &Files) {
  Draft Read(Options, Files);
  SourceReader Reading(Options, Files);
  if (llvm::any_of(Options.Macros,
                   [](StringRef Name) { return Name == "_" || Name == "N_" || Name == "gettext"; }))
    Files.Report.warning(nullptr,
                         "--macro misses the messages in macros and in code that is switched off; "
                         "extract them with xgettext, or in CMake with espalier_add_messages");
  for (RowSource &Source : Sources) {
    Read.startFile(Source.Enabled);
    if (!Source.Rows && isPo(Source.Path, Options))
      readPoFile(Source, Reading, Read);
    else
      readOtherFile(Source, Reading, Read);
  }
  Reading.reportIdleOptions();
  for (const auto &Named : Options.Messages.FileLocales)
    if (llvm::none_of(Sources, [&](const RowSource &Source) {
          return isFileNamed(Source.Path, Named.first);
        }))
      Files.Report.warning(nullptr, "--file-locale: no input is named " + quoted(Named.first) +
                                        "; correct it");
  return finishCatalog(Read);
}

} // namespace espalier
