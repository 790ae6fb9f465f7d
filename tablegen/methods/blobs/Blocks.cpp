#include "methods/blobs/Blocks.h"

#include "support/BitWriter.h"
#include "support/Cost.h"

#include <espalier/library_block.h>

#include "llvm/ADT/StringExtras.h"

#include <array>
#include <numeric>

namespace espalier {

std::vector<uint32_t> chainSegments(StringRef Block) {
  using Counts = std::array<int16_t, 256>;
  std::vector<Counts> Histograms(Block.size() / v1::segment_bytes);
  for (size_t At = 0; At < Histograms.size() * v1::segment_bytes; ++At)
    ++Histograms[At / v1::segment_bytes][Block.bytes_begin()[At]];
  const auto Distance = [](const Counts &A, const Counts &B) {
    int32_t Sum = 0;
    for (size_t Value = 0; Value < A.size(); ++Value) {
      const auto Difference = static_cast<int16_t>(A[Value] - B[Value]);
      Sum += Difference * Difference;
    }
    return Sum;
  };
  std::vector<uint32_t> Order(Histograms.size());
  std::iota(Order.begin(), Order.end(), 0);
  for (size_t Done = 1; Done < Order.size(); ++Done) {
    std::pair Least(INT32_MAX, Order.begin());
    const auto Next = Order.begin() + static_cast<ptrdiff_t>(Done);
    for (auto Other = Next; Other != Order.end(); ++Other)
      Least = std::min(Least, {Distance(Histograms[Next[-1]], Histograms[*Other]), Other});
    std::rotate(Next, Least.second, Least.second + 1);
  }
  return Order;
}

static std::string reorderedBlock(StringRef Block, function_ref<std::string(StringRef)> Compress) {
  const std::vector<uint32_t> Order = chainSegments(Block);
  std::vector<uint32_t> Places(Order.size());
  std::string Moved;
  for (uint32_t Place = 0; Place < Order.size(); ++Place) {
    Places[Order[Place]] = Place;
    Moved += Block.substr(Order[Place] * v1::segment_bytes, v1::segment_bytes);
  }
  Moved += Block.drop_front(Moved.size());
  BitWriter Header;
  Header.write(v1::reordered_block, 8);
  for (const uint32_t Place : Places)
    Header.write(Place, widthFor(Places.size() - 1));
  return llvm::toStringRef(Header.bytes()).str() + Compress(Moved);
}

std::string encodeBlock(StringRef Block, Reordering Rule,
                        function_ref<std::string(StringRef)> Compress) {
  std::string Best = static_cast<char>(v1::stored_block) + Block.str();
  const auto Offer = [&](std::string Form) {
    if (Form.size() < Best.size())
      Best = std::move(Form);
  };
  const bool Reorders = Rule != Reordering::Never && Block.size() >= 3 * v1::segment_bytes;
  if (!Reorders || Rule != Reordering::Always)
    Offer(static_cast<char>(v1::compressed_block) + Compress(Block));
  if (Reorders)
    Offer(reorderedBlock(Block, Compress));
  return Best;
}

} // namespace espalier
