#pragma once

#include "kinds/catalog/PluralRule.h"

namespace espalier {

/// Reads "nplurals=2; plural=n != 1;".
Expected<PluralRule> parsePluralForms(StringRef Text);

} // namespace espalier
