// A catalog as it was read.
#pragma once

#include "kinds/IdGaps.h"
#include "kinds/catalog/PluralRule.h"
#include "table/Column.h"

#include <espalier/directives.h>

namespace espalier {

/// Joins a context to its msgid in a key, as in gettext.
constexpr char ContextEnd = '\4';

struct Locale {
  /// Empty for a source whose language is not known.
  std::string Name;
  /// What its file's header calls it, if that differs. It is a second name in the enum.
  std::string Alias;
  PluralRule Rule;
  size_t Fallback = 0;
  /// For each message, its forms; none if it is missing. The source has them all.
  std::vector<std::vector<StringRef>> Texts;

  /// As C strings.
  uint64_t textBytes() const;
  size_t missing() const {
    return static_cast<size_t>(
        llvm::count_if(Texts, [](const auto &Forms) { return Forms.empty(); }));
  }
};

struct MessageTraits {
  bool HasPlural = false;
  /// Whether it has macros of <inttypes.h>, as in %<PRIu32>, so that only a compiler knows its
  /// text.
  bool HasMacros = false;
  /// For a format with placeholders: a letter of the runtime's takes_kinds for each argument.
  std::optional<std::string> Takes;
  /// Of placeholders such as {file}, each with a comma after it.
  std::string ArgumentNames;
  /// Whether any of its texts has a placeholder like {:.2f}.
  bool HasSpecifications = false;
};

struct Catalog {
  /// The source is the first.
  std::vector<Locale> Locales;
  std::vector<MessageTraits> Messages;
  v1::placeholder_style Style = v1::placeholder_style::printf;
  /// Whether any message is marked or declared as a format.
  bool HasFormats = false;
  bool HasSpecifications = false;
  /// In the form that the runtime's directive_reader takes.
  std::string Specifiers;
  /// With --only-locale, the one that callers see. The others keep only the plurals that it lacks.
  std::optional<size_t> Only;

  /// A source text stays where it is, unless the catalog has to store it.
  void keepOnly(size_t Kept, bool StoresSources);
  /// The locales that callers see, in the order of their enum.
  std::vector<size_t> shownLocales() const;
  size_t longestText() const;
};

struct CatalogRows {
  /// One for each message.
  Table Keys;
  Catalog Texts;
  /// Left by the numbers of messages.
  std::optional<IdGaps> Gaps;
  /// If messages are asked for by their enum, these two have one for each.
  std::vector<std::string> Enumerators;
  std::vector<Column> Columns;
};

/// Splits Text at its macros: the pieces at odd places are their names, such as PRIu32.
std::vector<StringRef> splitAtMacros(StringRef Text);
/// In C++. The compiler joins the pieces, with its own text for each macro.
std::string literalWithMacros(StringRef Text);

} // namespace espalier
