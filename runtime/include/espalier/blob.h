// A file as a list of blocks, which any method for text can store. Reading needs no working memory.
#ifndef ESPALIER_BLOB_H
#define ESPALIER_BLOB_H

#include "api.h"
#include "text.h"

namespace espalier {
namespace v1 {

/// How many of `length` bytes from `offset` on a blob has.
ESPALIER_INLINE size_t bytes_within(uint32_t size, size_t offset, size_t length) {
  const size_t left = offset < size ? static_cast<size_t>(size - offset) : 0;
  return length < left ? length : left;
}

template <class Layout, class Blocks> struct blob {
  Layout layout;
  Blocks blocks;

  ESPALIER_INLINE size_t read(size_t offset, void *out, size_t length) const {
    length = bytes_within(layout.size, offset, length);
    for (size_t done = 0; done != length;) {
      const size_t block = static_cast<size_t>((offset + done) / layout.block_size);
      const size_t inside = static_cast<size_t>((offset + done) % layout.block_size);
      const window target{static_cast<char *>(out) + done, inside,
                          bytes_within(layout.block_size, inside, length - done)};
      size_t position = 0;
      auto keep = [&](const char *text, size_t count) {
        for (size_t i = 0; i != count; ++i)
          target.put(position++, as_bytes(text)[i]);
      };
      if (inside == 0)
        blocks.copy(block, target.out, target.capacity);
      else
        blocks.write(block, sink_ref::to(keep));
      done += target.capacity;
    }
    return length;
  }
};

} // namespace v1
} // namespace espalier

#endif
