#pragma once

#include "input/Selection.h"

namespace espalier {

/// In Unicode's files a field holds code points or decimal numbers, and only its whole column shows
/// which. Gives Cells, which are those of one column, the spelling that follows.
void markCodePoints(llvm::MutableArrayRef<Cell> Cells, size_t Column, Sheet::Certainty Known,
                    const ColumnSpec &Spec, const ReadOptions &Options, Diagnostics &Report);

/// Turns code points into UTF-8, in the columns that have sequences of them or the type `utf8`.
/// A key that is a range becomes a row for each character.
void spellOutCharacters(Selection &Selected, Inputs &Files);

} // namespace espalier
