// A file in blocks: as a list under any method for text, or each compressed by a library.
#include "methods/Encoding.h"
#include "methods/blobs/Blocks.h"
#include "methods/blobs/Libraries.h"
#include "support/Histogram.h"
#include "support/Parallel.h"

#include <espalier/library_blob.h>

namespace espalier {
namespace {

/// Gives the file as its one entry, and any part of it.
class BlobReader final : public Reader {
public:
  using Reading = std::function<size_t(size_t, char *, size_t)>;
  BlobReader(size_t Size, Reading Read) : Size(Size), Read(std::move(Read)) {}

  bool contains(StringRef) const override { notAskedFor(); }
  size_t find(StringRef) const override { notAskedFor(); }
  size_t read(size_t Offset, char *Out, size_t Length) const override {
    return Read(Offset, Out, Length);
  }
  void write(size_t, Visitor Sink) const override {
    std::string Whole(Size, '\0');
    Sink(StringRef(Whole).take_front(Read(0, Whole.data(), Size)));
  }

private:
  const size_t Size;
  const Reading Read;
};

StringRef fileOf(const Request &Job) {
  return Job.Source.Entries.empty() ? "" : Job.Source.Entries[0];
}

struct BlobLayout : Layout {
  ESPALIER_FIELDS(size, block_size)
};

/// The file as a table of its own, which the attempts for text need to outlive them.
struct BlockList {
  BlockList(const Request &Job, StringRef File)
      : BlockSize(Job.Source.Schema.BlockSize.value_or(SmallBlock)),
        Blocks(listOf(File, BlockSize)),
        Distinct(Blocks), ListJob{Blocks,     Distinct,     Job.Goal,   Job.Target,
                                  Job.Forced, Job.Explains, Job.Classes} {}

  static Table listOf(StringRef File, uint32_t Length) {
    Table List;
    List.Schema.Structure = DataStructure::List;
    List.Schema.Ops.Get = true;
    List.Entries = slicesOf(File, Length);
    return List;
  }

  const uint32_t BlockSize;
  const Table Blocks;
  const DistinctKeys Distinct;
  const Request ListJob;
};

Encoding blobOverList(Encoding List, uint32_t Size, uint32_t BlockSize) {
  struct AnyBlocks {
    std::shared_ptr<Reader> List;
    void copy(size_t Block, char *Out, size_t Capacity) const {
      // `get` would put a NUL in place of the last byte.
      List->entry(Block).copy(Out, Capacity);
    }
    void write(size_t Block, v1::sink_ref Sink) const {
      List->write(Block, [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); });
    }
  };
  BlobLayout Fields{{}, Size, BlockSize};
  Part Root = Packer().finish("blob", Fields, Fields.fields());
  Root.Children = {{"blocks", List.Root}};
  List.Root = std::make_shared<Part>(std::move(Root));
  List.MakeReader = [Fields, Make = std::move(List.MakeReader)] {
    const v1::blob<BlobLayout, AnyBlocks> Decoder{Fields, {Make()}};
    return std::make_unique<BlobReader>(Fields.size,
                                        [Decoder](size_t Offset, char *Out, size_t Length) {
                                          return Decoder.read(Offset, Out, Length);
                                        });
  };
  List.Code.add("blob.read");
  List.Times = {{"read", List.accessTime() + BlockSize}};
  return List;
}

struct LibraryLayout : Layout, OffsetFields {
  ESPALIER_FIELDS(size, block_size, stream, state, state_bytes)
};

std::unique_ptr<Reader> libraryReader(const LibraryLayout &Fields, const Library &Back) {
  struct AnyLibrary {
    decltype(Library::Expand) expand; // NOLINT: the runtime's name
  };
  const v1::library_blob<LibraryLayout, AnyLibrary> Decoder{Fields, {Back.Expand}};
  return std::make_unique<BlobReader>(
      Fields.size, [Decoder, Memory = std::vector<uint8_t>(Fields.state + Fields.state_bytes),
                    Held = size_t{0}](size_t Offset, char *Out, size_t Length) mutable {
        return Decoder.read(Offset, Out, Length, Memory.data(), Held);
      });
}

Expected<Encoding> blobOverLibrary(const Library &Back, const Request &Job) {
  if (Error Problem = Back.checkPresent())
    return Problem;
  LibraryLayout Fields{};
  Fields.size = size32(fileOf(Job));
  Fields.block_size = std::clamp(Fields.size, 1U, Job.Source.Schema.BlockSize.value_or(64 << 10));
  Fields.state = (Fields.block_size + 15) / 16 * 16;
  Fields.state_bytes = static_cast<uint32_t>(Back.StateBytes(Fields.block_size));
  const std::vector<StringRef> Blocks = slicesOf(fileOf(Job), Fields.block_size);
  std::vector<std::string> Packed(Blocks.size());
  runInParallel(Blocks.size(), [&](size_t Index) {
    Packed[Index] = encodeBlock(Blocks[Index], Job.Source.Schema.Reorder, Back.Compress);
  });
  std::string Stream;
  std::vector<uint32_t> Offsets = {0};
  double Reordered = 0;
  for (const std::string &Block : Packed) {
    Offsets.push_back(size32(Stream += Block));
    Reordered += Block[0] == v1::reordered_block;
  }
  Packer Out;
  static_cast<OffsetFields &>(Fields) = Out.addOffsets(Offsets);
  Fields.stream = Out.add("blocks", Stream);
  Out.keepReadable(8);
  Part Root = Out.finish("library_blob", Fields, Fields.fields(Fields.OffsetFields::fields()));
  auto Adapter = std::make_shared<Part>();
  Adapter->Decoder = (Back.Name + "_blocks").str();
  Root.Children = {{"library", Adapter}};

  Encoding Result;
  Result.Root = std::make_shared<Part>(std::move(Root));
  Result.MakeReader = [Fields, &Back] { return libraryReader(Fields, Back); };
  Result.Times = {{"read", uint64_t{Back.Time} * Fields.block_size}};
  Result.Code.add("library_blob.read");
  Result.Code.add(Adapter->Decoder + ".expand");
  Fields.countOffsetReads(Result.Code, 2);
  Result.LinkName = Back.LinkName;
  Result.WorkspaceBytes = Fields.state + Fields.state_bytes;
  Result.Measures = {{"blocks", static_cast<double>(Blocks.size())},
                     {"reordered_blocks", Reordered},
                     {"workspace_bytes", static_cast<double>(Result.WorkspaceBytes)}};
  return Result;
}

} // namespace

std::vector<Attempt> blobAttempts(const Request &Job) {
  // A library has no use for the blocks, but the names of the other methods are still listed.
  const bool WantsLibrary = !Job.Explains && llvm::any_of(libraries(), [&](const Library &Back) {
    return Back.Name == Job.Forced;
  });
  const auto List = std::make_shared<BlockList>(Job, WantsLibrary ? "" : fileOf(Job));
  std::vector<Attempt> Attempts = textAttempts(List->ListJob);
  std::erase_if(Attempts, [](const Attempt &Trial) { return !Trial.SuitsBlobs; });
  for (Attempt &Trial : Attempts)
    Trial.Encode = [List, &Job, Encode = std::move(Trial.Encode)]() -> Expected<Encoding> {
      Expected<Encoding> Blocks = Encode();
      if (!Blocks)
        return Blocks.takeError();
      return blobOverList(std::move(*Blocks), size32(fileOf(Job)), List->BlockSize);
    };
  // A library changes how the program is linked and called, so it has to be asked for.
  for (const Library &Back : libraries())
    Attempts.push_back({.Method = Back.Name, .Suits = false, .Encode = [&Back, &Job] {
                          return blobOverLibrary(Back, Job);
                        }});
  return Attempts;
}

} // namespace espalier
