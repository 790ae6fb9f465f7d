// Checks the placeholders of a message and of its translations.
#pragma once

#include "kinds/catalog/Draft.h"

namespace espalier {

/// Returns what the message takes, if it is a format with placeholders.
std::optional<std::string> checkPlaceholders(const DraftMessage &Message,
                                             ArrayRef<const std::vector<Cell> *> Translations,
                                             const Catalog &Rules, Diagnostics &Report);

/// Adds "NAME:TYPE" to a list of specifiers in the runtime's form.
Error addSpecifier(std::string &Specifiers, StringRef Declaration);

} // namespace espalier
