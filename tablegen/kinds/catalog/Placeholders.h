// Checks the placeholders of a message and of its translations.
#pragma once

#include "kinds/catalog/Draft.h"

namespace espalier {

/// Fills in what the message takes, if it has placeholders. A translation that is at fault, where
/// that is tolerated, is cleared.
void checkPlaceholders(const DraftMessage &Message,
                       llvm::MutableArrayRef<std::vector<Cell>> Translations, const Catalog &Rules,
                       Diagnostics::Tolerance OfTranslations, Diagnostics &Report,
                       MessageTraits &Out);

} // namespace espalier
