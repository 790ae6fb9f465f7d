// A catalog as its files are read into it, with the place of every text.
#pragma once

#include "input/Selection.h"
#include "kinds/TableOptions.h"
#include "kinds/catalog/Catalog.h"
#include "kinds/catalog/LocaleNames.h"

#include "llvm/ADT/StringMap.h"

namespace espalier {

struct DraftMessage {
  /// With the context, if there is one.
  StringRef Key;
  const char *Where = nullptr;
  /// The singular, and the plural if there is one.
  std::vector<Cell> Source;
  /// What its file says; unset, the options decide.
  std::optional<bool> IsFormat;
  /// Its row in Draft::Extras.
  std::optional<size_t> Row;
  bool Enabled = true;
  /// Whether it has become a form of another message.
  bool IsJoined = false;
  /// Whether a file marks it c++-format, whatever the catalog's syntax is.
  bool HasBraces = false;
  /// The places of the translations whose own files say that it is no format.
  std::vector<const char *> MarkedAsPlain = {};
};

struct DraftLocale {
  std::string Name;
  const char *Where = nullptr;
  std::optional<PluralRule> Rule;
  /// By message; it may stop short.
  std::vector<std::vector<Cell>> Texts;
  /// What a header calls it, if that differs.
  std::string Alias = {};
};

class Draft {
public:
  Draft(const TableOptions &Options, Inputs &Files) : Options(Options), Files(Files) {}

  /// Starts a file, within which a key may stand only once.
  void startFile(bool IsEnabled);
  /// The message with this key, new or not; nothing if this entry is to be passed over.
  std::optional<size_t> message(StringRef Key, const char *Where);
  size_t locale(StringRef Name, const char *Where);
  /// By --file-locale, else as gettext would take it from the path. What the file declares decides
  /// only where the path is in doubt.
  std::string nameOfFile(StringRef Path, StringRef Declared) const;
  /// The same, said aloud.
  std::string localeOfFile(StringRef Path, StringRef Declared, const char *Where);
  void setSource(size_t Message, const Cell &Text);
  void translate(size_t Locale, size_t Message, std::vector<Cell> Forms);

  const TableOptions &Options;
  Inputs &Files;
  std::vector<DraftMessage> Messages;
  std::vector<DraftLocale> Locales;
  /// The language of the source texts, if known.
  std::string SourceName = Options.Messages.SourceLocale;
  /// Columns that are not languages.
  std::vector<SelectedColumn> Extras;
  /// Whether any file holds one language under keys of its own.
  bool HasLanguageFiles = false;

private:
  llvm::StringMap<size_t> Known;
  llvm::StringMap<std::string> FileOfLocale;
  llvm::StringMap<const char *> InFile;
  bool Enabled = true;
};

/// Text is UTF-8 by now, but its escapes are still in Charset.
void readPo(StringRef Text, StringRef Path, Draft &Out, StringRef Charset = "");
/// A column for each language, or for JSON's keys and values, one language.
void readCatalogSheet(const Sheet &Rows, StringRef Path, Draft &Out);

/// Joins messages such as cat_one and cat_other if the options ask for it, and else warns of them.
void joinPluralSuffixes(Draft &Read);

/// The charset in the header of a .po file, or empty.
std::string declaredCharset(StringRef Bytes);
/// Comments may be in any charset, so their bytes outside ASCII become question marks.
void blankComments(std::string &Bytes);
bool isPo(StringRef Path, const TableOptions &Options);

} // namespace espalier
