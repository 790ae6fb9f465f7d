// Payloads as Zstandard frames. Link with -lzstd.
#ifndef ESPALIER_ZSTD_BLOCKS_H
#define ESPALIER_ZSTD_BLOCKS_H

#include "library_block.h"

// A context in the caller's memory is among the functions that zstd declares only on request.
#ifndef ZSTD_STATIC_LINKING_ONLY
#define ZSTD_STATIC_LINKING_ONLY
#endif
#include <zstd.h>

namespace espalier {
namespace v1 {

template <class Layout> struct zstd_blocks {
  static bool expand(const byte *payload, size_t payload_size, byte *out, size_t size,
                     arena memory) {
    ZSTD_DCtx *const context = ZSTD_initStaticDCtx(memory.next, memory.left);
    return context && ZSTD_decompressDCtx(context, out, size, payload, payload_size) == size;
  }
};

} // namespace v1
} // namespace espalier

#endif
