#include "stored/Container.h"

#include "methods/blobs/Blocks.h"
#include "stored/BackEnds.h"
#include "stored/Checksum.h"
#include "support/ByteStreams.h"
#include "support/Histogram.h"
#include "support/Parallel.h"
#include "support/Strings.h"

#include <espalier/library_block.h>

namespace espalier {
namespace {

constexpr uint64_t ContainerVersion = 1;

std::string expandBlock(StringRef Packed, size_t Size, const BackEnd &Back) {
  // A copy, since the places are read a word at a time.
  const std::string Padded = Packed.str() + std::string(8, '\0');
  const v1::library_block Block{StringRef(Padded).bytes_begin(), Packed.size(), Size};
  expectSound(Block.packed[0] <= v1::reordered_block && Block.header_bytes() <= Packed.size());
  const StringRef Payload = Packed.drop_front(Block.header_bytes());
  const std::string Expanded =
      Block.packed[0] == v1::stored_block ? Payload.str() : Back.Expand(Payload, Size);
  expectSound(Expanded.size() == Size);
  for (size_t Segment = 0; Segment < Size / v1::segment_bytes; ++Segment)
    expectSound(Block.place_of(Segment) < Size / v1::segment_bytes);
  std::string Out(Size, '\0');
  Block.copy(StringRef(Expanded).bytes_begin(), 0, reinterpret_cast<uint8_t *>(Out.data()), Size);
  return Out;
}

void countBlock(PackTotals &Totals, StringRef Block, StringRef Packed) {
  Totals.PlainBytes += Block.size();
  ++Totals.Blocks;
  Totals.ReorderedBlocks += Packed[0] == v1::reordered_block;
}

class Unpacker {
public:
  Unpacker(ByteSource In, ByteSink Out) : In(In), Out(Out) {}

  Expected<PackTotals> run() {
    try {
      if (Error Problem = readAll())
        return Problem;
      return Totals;
    } catch (const Damaged &) {
      if (!ReadFault.empty())
        return failure(ReadFault);
      return failure("this packed file is " + Twine(EndedEarly ? "cut short" : "damaged") +
                     " after byte " + grouped(SoundBytes) + "; restore it from a copy");
    }
  }

private:
  std::string takeUpTo(size_t Count) {
    Expected<std::string> Bytes = In(Count);
    if (!Bytes) {
      ReadFault = toString(Bytes.takeError());
      throw Damaged();
    }
    Totals.PackedBytes += Bytes->size();
    Running = checksum(*Bytes, Running);
    return std::move(*Bytes);
  }

  std::string take(size_t Count) {
    std::string Bytes = takeUpTo(Count);
    EndedEarly = Bytes.size() != Count;
    expectSound(!EndedEarly);
    return Bytes;
  }

  uint64_t number(size_t Width) { return ByteReader{take(Width)}.number(Width); }

  void check() {
    const uint32_t Computed = Running;
    expectSound(checksumsAgree(number(4), Computed));
    Running = Computed;
  }

  void markSound() { SoundBytes = Totals.PackedBytes; }

  Error readAll() {
    if (takeUpTo(ContainerMagic.size()) != ContainerMagic)
      return failure("this is not a packed file; make one with `espalier pack`");
    const uint64_t Version = number(2);
    const std::string Method = take(asSize(number(1)));
    check();
    markSound();
    if (Version != ContainerVersion)
      return failure("this packed file has format " + Twine(Version) + "; use a newer espalier");
    Expected<BackEnd> Back = backEndNamed(Method);
    if (!Back)
      return Back.takeError();
    while (const uint64_t Size = number(4)) {
      const uint64_t PackedSize = number(4);
      expectSound(Size <= LargestBlock && PackedSize != 0 && PackedSize <= Size + 1);
      const std::string Packed = take(asSize(PackedSize));
      const uint64_t Content = number(4);
      check();
      const std::string Block = expandBlock(Packed, asSize(Size), *Back);
      expectSound(checksumsAgree(Content, checksum(Block)));
      markSound();
      countBlock(Totals, Block, Packed);
      if (Error Problem = Out(Block))
        return Problem;
    }
    check();
    markSound();
    expectSound(takeUpTo(1).empty());
    return Error::success();
  }

  const ByteSource In;
  const ByteSink Out;
  PackTotals Totals;
  uint32_t Running = 0;
  uint64_t SoundBytes = 0;
  bool EndedEarly = false;
  std::string ReadFault;
};

/// Empty if the block does not come back as it went in.
std::string verifiedBlock(StringRef Block, Reordering Rule, const BackEnd &Back) {
  std::string Packed = encodeBlock(Block, Rule, Back.Compress);
  try {
    expectSound(expandBlock(Packed, Block.size(), Back) == Block);
    return Packed;
  } catch (const Damaged &) {
    return "";
  }
}

} // namespace

Expected<PackTotals> pack(ByteSource In, ByteSink Out, const PackOptions &Options) {
  Expected<BackEnd> Back = backEndNamed(Options.Method, Options.RecordLength);
  if (!Back)
    return Back.takeError();
  PackTotals Totals;
  uint32_t Running = 0;
  const auto Emit = [&](ByteWriter Piece) {
    Piece.number(Running = checksum(Piece.Bytes, Running), 4);
    Totals.PackedBytes += Piece.Bytes.size();
    return Out(Piece.Bytes);
  };
  ByteWriter Header{ContainerMagic.str()};
  Header.number(ContainerVersion, 2);
  Header.text(Options.Method, 1);
  if (Error Problem = Emit(Header))
    return Problem;

  const uint32_t Unit = Options.RecordLength.value_or(1);
  const size_t BlockSize = std::max(Options.BlockSize / Unit, 1U) * Unit;
  constexpr size_t BlocksAtOnce = 8;
  for (bool More = true; More;) {
    Expected<std::string> Batch = In(BlocksAtOnce * BlockSize);
    if (!Batch)
      return Batch.takeError();
    More = Batch->size() == BlocksAtOnce * BlockSize;
    const std::vector<StringRef> Blocks = slicesOf(*Batch, BlockSize);
    std::vector<std::string> Packed(Blocks.size());
    runInParallel(Blocks.size(), [&](size_t Index) {
      Packed[Index] = verifiedBlock(Blocks[Index], Options.Reorder, *Back);
    });
    for (const auto &[Block, Bytes] : llvm::zip(Blocks, Packed)) {
      if (Bytes.empty())
        return failure("internal error in method '" + Options.Method +
                       "'; please report it, and try another --method");
      ByteWriter Piece;
      Piece.number(Block.size(), 4);
      Piece.text(Bytes, 4);
      Piece.number(checksum(Block), 4);
      if (Error Problem = Emit(std::move(Piece)))
        return Problem;
      countBlock(Totals, Block, Bytes);
    }
  }
  if (Error Problem = Emit({std::string(4, '\0')}))
    return Problem;
  return Totals;
}

Expected<PackTotals> unpack(ByteSource In, ByteSink Out) { return Unpacker(In, Out).run(); }

} // namespace espalier
