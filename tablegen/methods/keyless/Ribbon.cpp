#include "methods/keyless/Keyless.h"

#include "support/Parallel.h"

#include <espalier/ribbon.h>

namespace espalier {
namespace {

constexpr size_t ShardKeys = 1024;

struct RibbonLayout : Layout {
  ESPALIER_FIELDS(shard_count, start_bits, seeds, columns, slot_count, column_count, longer_shards)

  void countCode(Tally &Code, const Calls &) const {
    Code.add("ribbon.probe");
    if (shard_count > 1)
      Code.add("ribbon.shards");
  }
};

struct Shard {
  std::vector<uint64_t> Codes;
  uint8_t Seed = 0;
  /// For each slot, its bit in every column.
  std::vector<uint32_t> Slots;
};

/// Gaussian elimination, which the band keeps linear.
bool solve(Shard &Batch, uint32_t SlotCount) {
  std::vector<std::pair<uint64_t, uint32_t>> Rows(SlotCount);
  for (const uint64_t Code : Batch.Codes)
    for (v1::ribbon_row Row(Code, Batch.Seed, SlotCount);;) {
      if (!Row.mask)
        return false;
      Row.slot += static_cast<uint32_t>(std::countr_zero(Row.mask));
      Row.mask >>= std::countr_zero(Row.mask);
      auto &[Mask, Fingerprint] = Rows[Row.slot];
      if (!Mask) {
        Rows[Row.slot] = {Row.mask, Row.fingerprint};
        break;
      }
      Row.mask ^= Mask;
      Row.fingerprint ^= Fingerprint;
    }
  Batch.Slots.assign(SlotCount, 0);
  for (uint32_t Slot = SlotCount; Slot--;) {
    Batch.Slots[Slot] = Rows[Slot].second;
    for (uint64_t Others = Rows[Slot].first & ~uint64_t{1}; Others; Others &= Others - 1)
      Batch.Slots[Slot] ^= Batch.Slots[Slot + static_cast<uint32_t>(std::countr_zero(Others))];
  }
  return true;
}

/// Tries every seed, with a little more room each few.
void solve(Shard &Batch) {
  const uint32_t Count = size32(Batch.Codes);
  for (uint32_t Seed = 0; Seed < 256 && Batch.Slots.empty(); ++Seed) {
    Batch.Seed = static_cast<uint8_t>(Seed);
    solve(Batch, Count + 1 + Count / 128 + Seed / 4 * (Count / 256 + 1));
  }
}

} // namespace

std::optional<Hashes> buildRibbon(ArrayRef<uint64_t> Codes, uint64_t FalsePositives) {
  std::vector<Shard> Shards(Codes.size() / ShardKeys + 1);
  RibbonLayout Fields{};
  Fields.shard_count = size32(Shards);
  for (const uint64_t Code : Codes)
    Shards[v1::bucket_of(Code, Fields.shard_count)].Codes.push_back(Code);
  runInParallel(Shards.size(), [&](size_t Index) { solve(Shards[Index]); });

  // The rate lies between those of column_count columns and of one more.
  Fields.column_count = 32 - widthFor(FalsePositives - 1);
  const uint64_t Coarse = uint64_t{1} << (32 - Fields.column_count);
  Fields.longer_shards =
      static_cast<uint32_t>((2 * (Coarse - FalsePositives) * Shards.size() + Coarse - 1) / Coarse);
  std::vector<uint32_t> Starts = {0};
  std::vector<uint8_t> Seeds;
  for (const Shard &Batch : Shards) {
    if (Batch.Slots.empty())
      return std::nullopt;
    Starts.push_back(Starts.back() + size32(Batch.Slots));
    Seeds.push_back(Batch.Seed);
  }
  BitWriter Columns;
  for (uint32_t Column = 0; Column <= Fields.column_count; ++Column)
    for (const Shard &Batch : ArrayRef<Shard>(Shards).take_front(
             Column < Fields.column_count ? Shards.size() : Fields.longer_shards))
      for (const uint32_t Slot : Batch.Slots)
        Columns.write(Slot >> Column, 1);

  Packer Out;
  Fields.slot_count = Starts.back();
  Fields.start_bits = widthFor(Starts);
  Out.addArray("shard starts", Starts, Fields.start_bits);
  Fields.seeds = Out.add("seeds", Seeds);
  Fields.columns = Out.add("columns", Columns);
  constexpr uint64_t RowTime = 8, ColumnTime = 2;
  Hashes Result{Out.finish("ribbon", Fields, Fields.fields()),
                {},
                RowTime + ColumnTime * Fields.column_count};
  Result.Decoder.may_contain = [Decoding = v1::ribbon<RibbonLayout>{Fields}](uint64_t Code) {
    return Decoding.may_contain(Code);
  };
  return Result;
}

} // namespace espalier
