// Payloads as bzip2 streams. Link with -lbz2.
#ifndef ESPALIER_BZIP2_BLOCKS_H
#define ESPALIER_BZIP2_BLOCKS_H

#include "library_block.h"

#include <bzlib.h>

namespace espalier {
namespace v1 {

template <class Layout> struct bzip2_blocks {
  static bool expand(const byte *payload, size_t payload_size, byte *out, size_t size,
                     arena memory) {
    bz_stream stream{};
    stream.opaque = &memory;
    stream.bzalloc = [](void *from, int count, int each) {
      return static_cast<arena *>(from)->take(static_cast<size_t>(count),
                                              static_cast<size_t>(each));
    };
    stream.bzfree = [](void *, void *) {};
    stream.next_in = reinterpret_cast<char *>(const_cast<byte *>(payload));
    stream.avail_in = static_cast<unsigned>(payload_size);
    stream.next_out = reinterpret_cast<char *>(out);
    stream.avail_out = static_cast<unsigned>(size);
    return BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK &&
           BZ2_bzDecompress(&stream) == BZ_STREAM_END && stream.avail_out == 0;
  }
};

} // namespace v1
} // namespace espalier

#endif
