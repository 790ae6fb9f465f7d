#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Sequences stored end to end.
template <class Item> struct Records {
  std::vector<Item> Items;
  std::vector<uint32_t> Starts = {0};

  void endRecord() { Starts.push_back(size32(Items)); }
  uint32_t size() const { return size32(Starts) - 1; }
  ArrayRef<Item> operator[](size_t Index) const {
    return {Items.data() + Starts[Index], Items.data() + Starts[Index + 1]};
  }
};

} // namespace espalier
