// Locales as people write them in headers, titles and paths.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// "pt-br" as "pt_BR"; empty unless it has the shape of a language code.
std::string localeName(StringRef Text);
/// Whether the result of localeName starts with a language that software is translated into.
bool isKnownLocale(StringRef Name);
/// From a name such as "app-pl.po", or else from a folder above it.
std::string localeOfPath(StringRef Path);
/// Whether it lies in LC_MESSAGES, where the folder above is the locale.
bool isInstalledCatalog(StringRef Path);

/// Whether Path leaves no doubt of its locale, as po/de.po and de/LC_MESSAGES/app.po do. In
/// de/ts.po it does, if the file's header says `de`.
bool isNamedForLocale(StringRef Path, StringRef InHeader);

/// Whether Name is Path, or its last parts.
bool isFileNamed(StringRef Path, StringRef Name);
/// In the order in which gettext tries them: for sr_RS_latin, sr_latin, sr_RS and sr.
std::vector<std::string> broaderLocales(StringRef Name);

} // namespace espalier
