// Payloads as raw LZMA2 streams, with a dictionary the size of the block. Link with -llzma.
#ifndef ESPALIER_XZ_BLOCKS_H
#define ESPALIER_XZ_BLOCKS_H

#include "library_block.h"

#include <lzma.h>

namespace espalier {
namespace v1 {

template <class Layout> struct xz_blocks {
  static bool expand(const byte *payload, size_t payload_size, byte *out, size_t size,
                     arena memory) {
    lzma_options_lzma options{};
    options.dict_size =
        static_cast<uint32_t>(size < LZMA_DICT_SIZE_MIN ? LZMA_DICT_SIZE_MIN : size);
    const lzma_filter filters[] = {{LZMA_FILTER_LZMA2, &options}, {LZMA_VLI_UNKNOWN, nullptr}};
    const lzma_allocator allocator{[](void *from, size_t count, size_t each) {
                                     return static_cast<arena *>(from)->take(count, each);
                                   },
                                   [](void *, void *) {}, &memory};
    size_t taken = 0, made = 0;
    return lzma_raw_buffer_decode(filters, &allocator, payload, &taken, payload_size, out, &made,
                                  size) == LZMA_OK &&
           made == size;
  }
};

} // namespace v1
} // namespace espalier

#endif
