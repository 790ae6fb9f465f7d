// The class of an IPv6 address, from up to four functions that each take some of its bytes. A value
// from `classes` up is a block that the next function divides; that one has the block's number in
// front of its own bytes.
//
//   2001:db8::/32 is 1 and 2001:db8:0:7::/64 is 2, of 3 classes:
//   first  2001:0db8:0000 -> 3, to 2001:0db8:ffff -> 1     second  0:0007 -> 2, others of 0 -> 1
#ifndef ESPALIER_ADDRESSES_H
#define ESPALIER_ADDRESSES_H

#include "api.h"

namespace espalier {
namespace v1 {

/// `found` is what the function before gave, or `classes` for the first.
template <class Function>
ESPALIER_INLINE uint64_t refine_class(const Function &level, uint64_t found, uint64_t classes,
                                      const unsigned char *bytes, size_t count) {
  if (found < classes)
    return found;
  uint64_t key = found - classes;
  for (size_t i = 0; i != count; ++i)
    key = key << 8 | bytes[i];
  return level.get(key);
}

} // namespace v1
} // namespace espalier

#endif
