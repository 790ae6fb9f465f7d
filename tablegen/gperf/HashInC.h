// A keyword hash as text that is C89 and C++98. It has no casts, and no names but gperf's and those
// that start with Prefix.
#pragma once

#include "gperf/KeywordHash.h"

namespace espalier {

/// A static array of the narrowest unsigned type.
std::string arrayInC(StringRef Prefix, const Twine &Name, ArrayRef<uint32_t> Values,
                     StringRef Indent);

/// Whether the hash costs so much that most other words are better turned away before it.
bool hasGate(const KeywordHash &Hash);

/// Defines PREFIX_same (str, s, len), what the hash needs, and as the gate PREFIX_admits (str,
/// len).
std::string hashHelpersInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<StringRef> Keys);

/// The body of a function of `str` and `len`. It gives a slot, or if there are Rows, that one of
/// those.
std::string hashBodyInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<uint32_t> Rows);

} // namespace espalier
