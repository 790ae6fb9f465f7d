#pragma once

#include "methods/Part.h"
#include "table/Schema.h"

namespace espalier {

/// The bytes of code that GCC makes of a decoder and its children: at -Os for size and for
/// microcontrollers, and else at -O2. Each part's fields and uses say what is folded away.
uint64_t predictDecoderBytes(const Part &Root, OptimizeFor Goal, Processor Target);

/// Operations as the uses of a part.
std::vector<Field> usesOf(const Operations &Ops);

} // namespace espalier
