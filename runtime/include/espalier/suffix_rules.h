// The public suffix of a host, from the longest name that ends it and the rules for that name.
//
//   name     rule        host            suffix
//   co.uk    plain       www.bbc.co.uk   co.uk
//   ck       wildcard    www.shop.ck     shop.ck     one label more
//   www.ck   exception   www.ck          ck          one label less
//   none                 a.example       example     the last label
#ifndef ESPALIER_SUFFIX_RULES_H
#define ESPALIER_SUFFIX_RULES_H

#include "api.h"

namespace espalier {
namespace v1 {

/// One name may have several.
enum suffix_rule : uint32_t { plain_rule = 0, wildcard_rule = 1, exception_rule = 2 };

/// `matched` is the length of the name, or npos.
ESPALIER_INLINE size_t public_suffix_length(const char *host, size_t length, size_t matched,
                                            uint64_t rules) {
  if (matched == npos || ((rules & wildcard_rule) != 0 && matched != length)) {
    // Past the dot; npos becomes 0.
    for (++matched; matched != length && host[length - 1 - matched] != '.';)
      ++matched;
  } else if ((rules & exception_rule) != 0) {
    while (host[length - matched] != '.')
      --matched;
    --matched;
  }
  return matched;
}

} // namespace v1
} // namespace espalier

#endif
