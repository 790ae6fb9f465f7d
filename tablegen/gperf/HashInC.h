// A keyword hash as text that is C89 and C++98. It has no casts, and no names but gperf's and those
// that start with Prefix.
#pragma once

#include "gperf/KeywordHash.h"

namespace espalier {

/// A static array of the narrowest unsigned type.
std::string arrayInC(StringRef Prefix, const Twine &Name, ArrayRef<uint32_t> Values,
                     StringRef Indent);

/// Defines PREFIX_admits (str, len), which turns most other words away, PREFIX_same (str, s, len),
/// and what the hash needs.
std::string hashHelpersInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<StringRef> Keys);

/// The body of a function of `str` and `len`. It gives a slot, or if there are Rows, that one of
/// those.
std::string hashBodyInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<uint32_t> Rows);

} // namespace espalier
