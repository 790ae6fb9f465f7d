// A keyword hash as text that is C89 and C++98. It has no casts, and no names but gperf's and those
// that start with Prefix.
#pragma once

#include "gperf/KeywordHash.h"

namespace espalier {

/// A static array of the narrowest unsigned type.
std::string arrayInC(StringRef Prefix, const Twine &Name, ArrayRef<uint32_t> Values,
                     StringRef Indent);

/// The helpers that are the same for all keywords, but for whether their case is folded.
std::string commonHelpersInC(StringRef Prefix, bool FoldsCase);

/// Defines PREFIX_same (str, s, len), and whatever else this hash needs.
std::string hashHelpersInC(StringRef Prefix, const KeywordHash &Hash);

/// The body of a function of `str` and `len`. It gives a slot, or if there are Rows, that one of
/// those. A word that is none of Keys may get any.
std::string hashBodyInC(StringRef Prefix, const KeywordHash &Hash, ArrayRef<StringRef> Keys,
                        ArrayRef<uint32_t> Rows);

} // namespace espalier
