// One block that a system library compressed, perhaps after its segments were reordered (Ben
// Khalifa and Terki, 2022).
//
//   block = 0 byte* | 1 payload | 2 place* payload
//
// Each whole segment has a place, in as few bits as their number needs: where it is in what the
// payload expands to. A short last segment stays last.
#ifndef ESPALIER_LIBRARY_BLOCK_H
#define ESPALIER_LIBRARY_BLOCK_H

#include "bits.h"

#include <string.h>

namespace espalier {
namespace v1 {

enum block_form : byte { stored_block, compressed_block, reordered_block };

constexpr size_t segment_bytes = 512;

/// Hands a caller's memory out to a library, and never takes any back.
struct arena {
  byte *next;
  size_t left;

  void *take(size_t count, size_t size) {
    if (size != 0 && count > left / size)
      return nullptr;
    const size_t bytes = (count * size + 15) / 16 * 16;
    if (bytes > left)
      return nullptr;
    left -= bytes;
    next += bytes;
    return next - bytes;
  }
};

struct library_block {
  const byte *packed;
  /// As stored, which is at least 1, and as read.
  size_t packed_size, size;

  uint32_t place_bits() const {
    uint32_t width = 0;
    while (size_t{1} << width < size / segment_bytes)
      ++width;
    return width;
  }

  size_t header_bytes() const {
    return 1 + (packed[0] == reordered_block ? (size / segment_bytes * place_bits() + 7) / 8 : 0);
  }

  size_t place_of(size_t segment) const {
    const bool moved = packed[0] == reordered_block && segment < size / segment_bytes;
    return moved ? element_at(packed + 1, place_bits(), segment) : segment;
  }

  /// Copies `length` bytes from `offset` on, given what the payload expands to.
  void copy(const byte *expanded, size_t offset, byte *out, size_t length) const {
    for (size_t done = 0; done != length;) {
      const size_t inside = (offset + done) % segment_bytes;
      const size_t count =
          length - done < segment_bytes - inside ? length - done : segment_bytes - inside;
      memcpy(out + done,
             expanded + place_of((offset + done) / segment_bytes) * segment_bytes + inside, count);
      done += count;
    }
  }
};

} // namespace v1
} // namespace espalier

#endif
