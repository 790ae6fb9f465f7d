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
/// Whether Name is Path, or its last parts.
bool isFileNamed(StringRef Path, StringRef Name);
/// In the order in which gettext tries them: for sr_RS_latin, sr_latin, sr_RS and sr.
std::vector<std::string> broaderLocales(StringRef Name);

} // namespace espalier
