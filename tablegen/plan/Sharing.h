#pragma once

#include "plan/Compile.h"

namespace espalier {

/// Joins lists of text, among Tables and those that hang on them, where one dictionary for several
/// is smaller. Tables of one call should have one goal.
Error shareDictionaries(ArrayRef<Compiled *> Tables, Goal Aim, Target For, Progress &Status);

} // namespace espalier
