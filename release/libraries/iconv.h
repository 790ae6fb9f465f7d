// As much of iconv as the tool calls: from a code page to UTF-8. It gives every host of a release
// the same encodings, which their own libraries would not.
#pragma once

#include <cstddef>

#define ESPALIER_ICONV_KNOWS                                                                       \
  "one that docs/installing.md lists, such as windows-1252, or save the file as UTF-8"

// NOLINTBEGIN(readability-identifier-naming): POSIX's names
using iconv_t = void *;

iconv_t iconv_open(const char *To, const char *From);
size_t iconv(iconv_t Handle, char **In, size_t *InLeft, char **Out, size_t *OutLeft);
int iconv_close(iconv_t Handle);
// NOLINTEND(readability-identifier-naming)
