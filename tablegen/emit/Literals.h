// Packed data and its layout, as C++.
#pragma once

#include "methods/Part.h"

namespace espalier {

/// Defines NAME_data, if there is any, and the type NAME_layout.
void emitPart(raw_ostream &Out, const Part &Packed, StringRef Name);

} // namespace espalier
