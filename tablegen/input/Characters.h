#pragma once

#include "input/Selection.h"

namespace espalier {

/// Turns code points into UTF-8, in the columns that have sequences of them or the type `utf8`.
/// A key that is a range becomes a row for each character.
void spellOutCharacters(Selection &Selected, Inputs &Files);

} // namespace espalier
