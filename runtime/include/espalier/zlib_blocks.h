// Payloads as raw Deflate streams. Link with -lz.
#ifndef ESPALIER_ZLIB_BLOCKS_H
#define ESPALIER_ZLIB_BLOCKS_H

#include "library_block.h"

#include <zlib.h>

namespace espalier {
namespace v1 {

template <class Layout> struct zlib_blocks {
  static bool expand(const byte *payload, size_t payload_size, byte *out, size_t size,
                     arena memory) {
    z_stream stream{};
    stream.opaque = &memory;
    stream.zalloc = [](void *from, uInt count, uInt each) {
      return static_cast<arena *>(from)->take(count, each);
    };
    stream.zfree = [](void *, void *) {};
    stream.next_in = const_cast<byte *>(payload);
    stream.avail_in = static_cast<uInt>(payload_size);
    stream.next_out = out;
    stream.avail_out = static_cast<uInt>(size);
    return inflateInit2(&stream, -15) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END &&
           stream.avail_out == 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
