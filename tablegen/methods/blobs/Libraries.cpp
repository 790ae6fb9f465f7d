#include "methods/blobs/Libraries.h"

#if ESPALIER_WITH_ZLIB
#include <espalier/zlib_blocks.h>
#endif
#if ESPALIER_WITH_BZIP2
#include <espalier/bzip2_blocks.h>
#endif
#if ESPALIER_WITH_XZ
#include <espalier/xz_blocks.h>
#endif
#if ESPALIER_WITH_ZSTD
#include <espalier/zstd_blocks.h>
#endif

namespace espalier {
namespace {

constexpr size_t KiB = 1024;

/// Compress(out, size) sets the size, and tells whether it worked. With this much room, only a lack
/// of memory can stop it.
[[maybe_unused]] std::string compressed(StringRef Block,
                                        function_ref<bool(uint8_t *, size_t &)> Compress) {
  size_t Size = Block.size() + Block.size() / 8 + KiB;
  std::string Out(Size, '\0');
  if (!Compress(reinterpret_cast<uint8_t *>(Out.data()), Size))
    llvm::report_bad_alloc_error("compressing a block");
  Out.resize(Size);
  return Out;
}

Library zlibLibrary() {
  Library Back{"zlib", "z", 3, [](size_t) { return 48 * KiB; }};
#if ESPALIER_WITH_ZLIB
  Back.Expand = v1::zlib_blocks<void>::expand;
  Back.Compress = [](StringRef Block) {
    return compressed(Block, [&](uint8_t *Out, size_t &Size) {
      z_stream Stream{};
      Stream.next_in = const_cast<uint8_t *>(Block.bytes_begin());
      Stream.avail_in = size32(Block);
      Stream.next_out = Out;
      Stream.avail_out = static_cast<uInt>(Size);
      const bool Done = deflateInit2(&Stream, 9, Z_DEFLATED, -15, 9, Z_DEFAULT_STRATEGY) == Z_OK &&
                        deflate(&Stream, Z_FINISH) == Z_STREAM_END;
      Size = Stream.total_out;
      deflateEnd(&Stream);
      return Done;
    });
  };
#endif
  return Back;
}

size_t bzip2Level(size_t BlockSize) { return std::min<size_t>(BlockSize / 100'000 + 1, 9); }

Library bzip2Library() {
  Library Back{"bzip2", "bz2", 25,
               [](size_t BlockSize) { return 80 * KiB + 400'000 * bzip2Level(BlockSize); }};
#if ESPALIER_WITH_BZIP2
  Back.Expand = v1::bzip2_blocks<void>::expand;
  Back.Compress = [](StringRef Block) {
    return compressed(Block, [&](uint8_t *Out, size_t &Size) {
      auto Room = static_cast<unsigned>(Size);
      const int Outcome = BZ2_bzBuffToBuffCompress(
          reinterpret_cast<char *>(Out), &Room, const_cast<char *>(Block.data()), size32(Block),
          static_cast<int>(bzip2Level(Block.size())), 0, 0);
      Size = Room;
      return Outcome == BZ_OK;
    });
  };
#endif
  return Back;
}

Library xzLibrary() {
  Library Back{"xz", "lzma", 12, [](size_t BlockSize) { return 64 * KiB + BlockSize; }};
#if ESPALIER_WITH_XZ
  Back.Expand = v1::xz_blocks<void>::expand;
  Back.Compress = [](StringRef Block) {
    return compressed(Block, [&](uint8_t *Out, size_t &Size) {
      lzma_options_lzma Options{};
      lzma_lzma_preset(&Options, 9);
      Options.dict_size = std::max<uint32_t>(size32(Block), LZMA_DICT_SIZE_MIN);
      const lzma_filter Filters[] = {{LZMA_FILTER_LZMA2, &Options}, {LZMA_VLI_UNKNOWN, nullptr}};
      const size_t Room = std::exchange(Size, 0);
      return lzma_raw_buffer_encode(Filters, nullptr, Block.bytes_begin(), Block.size(), Out, &Size,
                                    Room) == LZMA_OK;
    });
  };
#endif
  return Back;
}

Library zstdLibrary() {
  Library Back{"zstd", "zstd", 1, [](size_t) { return 192 * KiB; }};
#if ESPALIER_WITH_ZSTD
  Back.Expand = v1::zstd_blocks<void>::expand;
  Back.Compress = [](StringRef Block) {
    return compressed(Block, [&](uint8_t *Out, size_t &Size) {
      Size = ZSTD_compress(Out, Size, Block.data(), Block.size(), 19);
      return !ZSTD_isError(Size);
    });
  };
#endif
  return Back;
}

} // namespace

Error Library::checkPresent() const {
  if (Compress)
    return Error::success();
  return failure("this espalier was built without lib" + LinkName +
                 ", whose headers have to be there when it is configured");
}

ArrayRef<Library> libraries() {
  static const Library All[] = {zlibLibrary(), bzip2Library(), xzLibrary(), zstdLibrary()};
  return All;
}

} // namespace espalier
