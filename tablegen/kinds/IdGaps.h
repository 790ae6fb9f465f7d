// Ids that skip some numbers. Methods number entries without gaps, so a set of the ids maps each
// to its entry.
#pragma once

#include "api/Interface.h"
#include "plan/PlannedTable.h"

namespace espalier {

struct IdGaps {
  /// Each entry's id, rising, and the bound of all ids.
  std::vector<uint32_t> Ids;
  uint32_t Bound = 0;

  /// Drops the other entries. Their ids go with them, so later ones move up.
  void keepOnly(function_ref<bool(uint32_t Entry)> Keeps) {
    uint32_t Dropped = 0;
    for (uint32_t Entry = 0; Entry < Ids.size(); ++Entry)
      if (Keeps(Entry))
        Ids[Entry - Dropped] = Ids[Entry] - Dropped;
      else
        ++Dropped;
    Ids.resize(Ids.size() - Dropped);
    Bound -= Dropped;
  }

  PlannedTable part() const {
    const TableSchema Schema{.Name = "ids", .Ops = {.Find = true, .Get = true}};
    return {"ids", std::make_shared<Table>(Table::ofIntegers(Schema, Ids))};
  }
};

/// The enum of the ids, with a name for each entry.
inline EnumType enumOfIds(const std::string &Name, ArrayRef<std::string> Names,
                          const std::optional<IdGaps> &Gaps) {
  EnumType Enum{.Name = Name, .Greatest = Gaps ? Gaps->Bound : Names.size()};
  for (size_t Entry = 0; Entry < Names.size(); ++Entry)
    Enum.Enumerators.push_back(
        {Names[Entry], Gaps ? std::optional<uint64_t>(Gaps->Ids[Entry]) : std::nullopt});
  return Enum;
}

} // namespace espalier
