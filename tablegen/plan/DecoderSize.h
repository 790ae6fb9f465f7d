#pragma once

#include "methods/Part.h"
#include "table/Schema.h"

namespace espalier {

/// The bytes of x86-64 code that GCC makes of a decoder, at -Os for size and -O2 otherwise. The
/// first part names the decoder; the operations and the fields of all parts say what is folded
/// away.
uint64_t predictDecoderBytes(ArrayRef<const Part *> Parts, const Operations &Ops, Goal Aim);

} // namespace espalier
