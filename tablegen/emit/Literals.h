// Packed data and its layout, as source code.
#pragma once

#include "api/CodeStyle.h"
#include "methods/Part.h"

namespace espalier {

/// Defines the data and the layouts of Root and its children, and Name as the decoder over them.
void emitDecoder(raw_ostream &Out, const Part &Root, StringRef Name, const CodeStyle &Style);

/// The template-id of its decoder, over the layouts that are named after Name.
std::string decoderTypeOf(const Part &Root, const std::string &Name);

/// Defines Name in C, as the address of its data.
void emitArrayInC(raw_ostream &Out, const Part &Packed, StringRef Name, StringRef Placement);

/// The data of a part that is linked once is defined apart from that, outside any namespace.
void emitLinkedData(raw_ostream &Out, const Part &Packed, const CodeStyle &Style);
std::string linkedName(const Part &Packed, const CodeStyle &Style);

} // namespace espalier
