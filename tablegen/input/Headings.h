// --carry: the cells of a heading stand in front of those of each row under it.
#pragma once

#include "input/Sheet.h"

namespace espalier {

/// Rows is what a reader made of Text.
Sheet withCarriedCells(const Sheet &Rows, StringRef Text, const ReadOptions &Options,
                       Inputs &Files);

} // namespace espalier
