// The runtime's hashing.h and hash.h, as C89 that is also C++.
#pragma once

#include "methods/hash/Placement.h"

namespace espalier {

/// `static const TYPE Name[] = {...};` in the narrowest type, with each line indented.
std::string arrayInC(const Twine &Name, ArrayRef<uint32_t> Values, StringRef Indent);

/// Static functions whose names start with Prefix. Among them:
///
///   size_t PREFIX_equal(const char *str, size_t len, const char *word, size_t word_len)
std::string hashHelpersInC(StringRef Prefix, const HashShape &Shape);

/// The body of a function of `str` and `len` that gives the key's slot, or if Rows are given the
/// row of that slot.
std::string hashBodyInC(StringRef Prefix, const HashShape &Shape, ArrayRef<uint32_t> Pilots,
                        ArrayRef<uint32_t> Rows);

} // namespace espalier
