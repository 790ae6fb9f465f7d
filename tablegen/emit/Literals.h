// Packed data and its layout, as C++.
#pragma once

#include "methods/Part.h"

namespace espalier {

/// Defines the data and the layouts of Root and its children, and Name as the decoder over them.
void emitDecoder(raw_ostream &Out, const Part &Root, StringRef Name);

} // namespace espalier
