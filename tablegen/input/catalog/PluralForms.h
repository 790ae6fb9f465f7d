#pragma once

#include "table/PluralRule.h"

namespace espalier {

/// Reads "nplurals=2; plural=n != 1;".
Expected<PluralRule> parsePluralForms(StringRef Text);

} // namespace espalier
