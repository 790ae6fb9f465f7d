// A file as blocks of library_block.h. A library has
//
//   bool expand(payload, payload_size, out, size, arena)       whether exactly `size` bytes came
//
//   data = offsets block*
#ifndef ESPALIER_LIBRARY_BLOB_H
#define ESPALIER_LIBRARY_BLOB_H

#include "blob.h"
#include "library_block.h"

namespace espalier {
namespace v1 {

template <class Layout, class Library> struct library_blob {
  static_assert(!ESPALIER_FLASH, "a library cannot read this target's flash; use another --method");
  Layout layout;
  Library library;

  /// `memory` holds a block and then the library's state. `held` is that block's number plus one.
  size_t read(size_t offset, void *out, size_t length, byte *memory, size_t &held) const {
    length = bytes_within(layout.size, offset, length);
    for (size_t done = 0; done != length;) {
      const size_t index = (offset + done) / layout.block_size;
      const size_t inside = (offset + done) % layout.block_size;
      const uint32_t start = offset_at(layout, index);
      const library_block block{
          layout.data() + layout.stream + start, offset_at(layout, index + 1) - start,
          bytes_within(layout.size, index * layout.block_size, layout.block_size)};
      const byte *const payload = block.packed + block.header_bytes();
      const bool stored = block.packed[0] == stored_block;
      if (!stored && held != index + 1) {
        held = 0;
        if (!library.expand(payload, block.packed_size - block.header_bytes(), memory, block.size,
                            arena{memory + layout.state, layout.state_bytes}))
          return npos;
        held = index + 1;
      }
      const size_t count = bytes_within(static_cast<uint32_t>(block.size), inside, length - done);
      block.copy(stored ? payload : memory, inside, static_cast<byte *>(out) + done, count);
      done += count;
    }
    return length;
  }
};

} // namespace v1
} // namespace espalier

#endif
