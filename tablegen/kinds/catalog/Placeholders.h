// Checks the placeholders of a message and of its translations.
#pragma once

#include "kinds/catalog/Draft.h"

namespace espalier {

struct PlaceholderSyntax {
  v1::placeholder_style Style;
  /// In the form that the runtime's directive_reader takes.
  std::string Specifiers = {};
};

/// Fills in what the message takes, if it has placeholders. A translation that is at fault, where
/// that is tolerated, is cleared.
void checkPlaceholders(const DraftMessage &Message,
                       llvm::MutableArrayRef<std::vector<Cell>> Translations,
                       const PlaceholderSyntax &Rules, Diagnostics::Tolerance OfTranslations,
                       Diagnostics &Report, MessageTraits &Out);

} // namespace espalier
