#include "input/Wishes.h"

#include "llvm/ADT/STLExtras.h"

namespace espalier {

void Wishes::add(Wish Tried) {
  const auto Known = llvm::find_if(All, [&](const Wish &Earlier) {
    return Earlier.Option == Tried.Option && Earlier.Value == Tried.Value;
  });
  if (Known == All.end())
    All.push_back(std::move(Tried));
  else
    Known->IsFound |= Tried.IsFound;
}

void Wishes::reportUnmet(Diagnostics &Report) {
  for (const Wish &Asked : All) {
    const bool OptionFoundAny = llvm::any_of(
        All, [&](const Wish &Other) { return Other.Option == Asked.Option && Other.IsFound; });
    if (Asked.IsNeeded && !OptionFoundAny)
      Report.error(Asked.Where, Asked.Complaint);
    else if (!Asked.IsFound)
      Report.warning(Asked.Where, Asked.Complaint);
  }
  All.clear();
}

} // namespace espalier
