// The second law of reading: nothing is dropped or kept as text by accident. Every part of an input
// is in the table, or was left out by an option, or draws a warning. A word that means something
// never becomes its own spelling in silence.
#pragma once

#include "input/Selection.h"

namespace espalier {

/// For a part of an input that is not in the table, although no option leaves it out.
void warnOfLoss(Diagnostics &Report, const char *Where, const Twine &Reason, const Twine &Mend);

/// Whether C means a null pointer by this word.
bool isNullWord(StringRef Word);

/// Looks through the C tokens in one column of text. A null pointer among string literals becomes
/// an empty cell. Any other word that only a compiler can give its meaning draws a warning.
void settleWords(llvm::MutableArrayRef<Cell> Cells, const ColumnSpec &Spec, bool IsKey,
                 const Sheet &Rows, Inputs &Files);

/// For keys that were inferred as text: warns if they look like ranges, and so would match only
/// their own spelling.
void warnIfRangesAreText(const SelectedColumn &Picked, const ReadOptions &Options,
                         Diagnostics &Report);

} // namespace espalier
