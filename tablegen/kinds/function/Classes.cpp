#include "kinds/function/Classes.h"

#include "support/Cost.h"

#include "llvm/ADT/DenseMap.h"

namespace espalier {

KeyClasses::KeyClasses(const Table &Keys, ArrayRef<Column> Columns, ArrayRef<size_t> Members)
    : OfRange(Keys.Ranges.size()) {
  for (const size_t Member : Members) {
    const Column &Split = Columns[Member];
    const auto KeyOf = [](uint32_t Class, StringRef Value) {
      return std::pair(Class, Value.empty() ? "" : Value);
    };
    llvm::DenseMap<std::pair<uint32_t, StringRef>, uint32_t> Known;
    Known[KeyOf(0, *Split.Default)] = 0;
    Rows.clear();
    for (auto [Range, Class] : llvm::zip(Keys.Ranges, OfRange)) {
      const auto [Entry, IsNew] =
          Known.try_emplace(KeyOf(Class, Split.Values[Range.row()]), Known.size());
      if (IsNew)
        Rows.push_back(Range.Value);
      Class = Entry->second;
    }
  }
}

/// A decoder; an edge and a class wherever the class changes; and each class's values.
static uint64_t estimatedBits(const Table &Keys, ArrayRef<Column> Columns,
                              ArrayRef<size_t> Members) {
  constexpr uint64_t DecoderBits = 2400, EdgeBits = 9;
  const KeyClasses Classes(Keys, Columns, Members);
  uint64_t Changes = 0, ClassBits = 0;
  for (size_t Index = 0; Index < Keys.Ranges.size(); ++Index) {
    const uint32_t Class = Classes.OfRange[Index], Before = Index ? Classes.OfRange[Index - 1] : 0;
    const bool Abuts = Index && Keys.Ranges[Index - 1].Last + 1 == Keys.Ranges[Index].First;
    Changes += Abuts ? Class != Before : (Class != 0) + (Before != 0);
  }
  for (const size_t Member : Members.size() > 1 ? Members : ArrayRef<size_t>())
    ClassBits += widthFor(KeyClasses(Keys, Columns, Member).Rows.size());
  return DecoderBits + Changes * (EdgeBits + widthFor(Classes.Rows.size())) +
         Classes.Rows.size() * ClassBits;
}

std::vector<std::vector<size_t>> groupColumns(const Table &Keys, ArrayRef<Column> Columns) {
  constexpr size_t MostMembers = 16, MostTried = 8;
  std::vector<std::vector<size_t>> Groups;
  // Of the groups that may take more; one that depends on the key itself has no classes.
  std::vector<std::pair<size_t, uint64_t>> Open;
  for (size_t Index = 0; Index < Columns.size(); ++Index) {
    const Column &Col = Columns[Index];
    if (Columns.size() == 1 || Col.defaultsToKey()) {
      Groups.push_back({Index});
      continue;
    }
    const uint64_t Alone = estimatedBits(Keys, Columns, Index);
    std::pair<size_t, uint64_t> *Best = nullptr;
    uint64_t LeastAdded = Alone;
    for (auto &Tried :
         llvm::MutableArrayRef<std::pair<size_t, uint64_t>>(Open).take_back(MostTried)) {
      std::vector<size_t> Members = Groups[Tried.first];
      Members.push_back(Index);
      if (const uint64_t Added = Members.size() > MostMembers
                                     ? Alone
                                     : estimatedBits(Keys, Columns, Members) - Tried.second;
          Added < LeastAdded)
        std::tie(Best, LeastAdded) = std::pair(&Tried, Added);
    }
    if (!Best) {
      Best = &Open.emplace_back(Groups.size(), 0);
      Groups.emplace_back();
    }
    Groups[Best->first].push_back(Index);
    Best->second += LeastAdded;
  }
  return Groups;
}

} // namespace espalier
