// CLDR's plural categories of each language, for whole numbers.
#pragma once

#include "support/LLVM.h"

#include <vector>

namespace espalier {

struct PluralCategory {
  StringRef Name;
  /// Over n, as Plural-Forms has it. Empty for a category that only fractions have.
  StringRef Condition;
};

struct PluralCategories {
  StringRef Languages;
  /// All but "other". No number meets two conditions.
  std::vector<PluralCategory> Named;
  /// Whether "other" is only for fractions.
  bool CoverAll = false;
};

/// Null for a language that CLDR does not have.
const PluralCategories *pluralCategoriesOf(StringRef Locale);

} // namespace espalier
