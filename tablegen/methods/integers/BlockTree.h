// The distinct aligned blocks of a long array, from which the tables in stages are laid out.
#pragma once

#include "support/LLVM.h"

#include "llvm/ADT/DenseMap.h"

namespace espalier {

/// A cell for each number from 0, by the stretch. There is at least one, and the last goes on.
struct CellStretches {
  std::vector<uint64_t> Lasts, Cells;
};

/// The blocks of each size, numbered as they first appear, each as its two halves. Those of size 1
/// are cells.
class BlockTree {
public:
  struct Limits {
    /// It gives up at so many steps, or at so many distinct blocks below the whole.
    uint64_t MostVisits = UINT64_MAX, MostBlocks = UINT64_MAX;
    /// Whether block 0 of each size is all zeros, even if the array has no such block.
    bool StartsWithZeros = false;
  };

  /// Of the first 2^Top cells.
  BlockTree(const CellStretches &Given, uint32_t Top, Limits Bounds);

  bool isWhole() const { return Visits < Bounds.MostVisits && Blocks < Bounds.MostBlocks; }
  size_t countAt(uint32_t Log) const { return Log ? Levels[Log].Halves.size() : Cells.size(); }
  /// The blocks of size 2^Low in each block of size 2^High; in the whole, those up to cell Last.
  std::vector<uint32_t> entries(uint32_t High, uint32_t Low, uint64_t Last) const;

  const uint32_t Top;
  std::vector<uint64_t> Cells;

private:
  struct Level {
    std::vector<std::pair<uint32_t, uint32_t>> Halves;
    llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Known;
    /// By the number of their cell.
    llvm::DenseMap<uint32_t, uint32_t> Uniform;
  };

  void append(std::vector<uint32_t> &Out, uint32_t Block, uint32_t High, uint32_t Low,
              uint64_t Count) const;
  void numberCells(ArrayRef<uint64_t> Given);
  uint32_t nodeOf(uint32_t Log, uint32_t Lower, uint32_t Upper);
  uint32_t uniform(uint32_t Log, uint32_t Cell);
  uint32_t build(const CellStretches &Given, uint32_t Log, uint64_t First);

  const Limits Bounds;
  std::vector<Level> Levels;
  std::vector<uint32_t> CellOfStretch;
  uint32_t Root = 0;
  size_t Stretch = 0;
  uint64_t Visits = 0, Blocks = 0;
};

} // namespace espalier
