#include "plan/Sharing.h"

#include "cost/Choice.h"
#include "methods/Slice.h"
#include "plan/Verify.h"
#include "support/Identifiers.h"

#include <array>
#include <map>

namespace espalier {
namespace {

using Lists = std::vector<PlannedTable *>;

bool mayShare(const Table &List, Processor Target) {
  const Operations &Ops = List.Schema.Ops;
  // A list that needs no buffer for a huge entry must not be given one.
  return List.Schema.Structure == DataStructure::List && List.hasTextKeys() && !Ops.searches() &&
         !Ops.View && !List.Entries.empty() &&
         !(Ops.Each && List.maxLength() >= roomyStack(Target));
}

/// The commonest lead byte of UTF-8, roughly, or 0 for Latin text. Lists in other scripts have few
/// phrases in common, and would only widen each other's tokens.
size_t scriptOf(const Table &List) {
  std::array<uint64_t, 64> Counts{};
  for (const StringRef Entry : List.Entries)
    for (const uint8_t Byte : Entry.bytes())
      Counts[Byte < 0x80 ? 0 : Byte / 4] += Byte < 0x80 ? 1 : Byte >= 0xC8 ? 6 : 0;
  const auto Commonest =
      static_cast<size_t>(std::max_element(Counts.begin(), Counts.end()) - Counts.begin());
  return std::min<size_t>(Commonest, 0xE0 / 4);
}

struct Union {
  Lists Members;
  std::vector<Encoding> Slices;
  int64_t Saving = 0;
  StringRef Method;
};

Expected<Union> unite(const Lists &Members, StringRef Name, OptimizeFor Goal, Processor Target,
                      Progress &Status) {
  Table All;
  All.Schema.Structure = DataStructure::List;
  All.Schema.Ops.Get = true;
  uint64_t Apart = 0;
  for (const PlannedTable *List : Members) {
    llvm::append_range(All.Entries, List->Source->Entries);
    Apart += List->encoding().dataBytes();
  }
  Expected<Plan> Planned =
      planTable(All, {.Goal = Goal, .Target = Target, .Among = {"phrases", "copies"}}, Status);
  if (!Planned)
    return Planned.takeError();
  Union Result{Members, {}, 0, Planned->chosen().Method};
  uint32_t First = 0;
  for (const PlannedTable *List : Members) {
    const DistinctKeys Distinct(*List->Source);
    const Encoding &Slice = Result.Slices.emplace_back(
        sliceOf(*Planned->chosen().Result, Name, First, List->encoding().dataBytes(),
                std::max<uint64_t>(Apart, 1), {*List->Source, Distinct, Goal, Target}));
    First += size32(List->Source->Entries);
    Result.Saving += static_cast<int64_t>(List->encoding().footprint()) -
                     static_cast<int64_t>(Slice.footprint());
  }
  return Result;
}

Error adopt(Union &Chosen) {
  for (size_t Index = 0; Index < Chosen.Members.size(); ++Index) {
    PlannedTable &List = *Chosen.Members[Index];
    if (Error Fault = verify(*List.Source, *Chosen.Slices[Index].reader()))
      return failure("internal error in a shared dictionary: " + toString(std::move(Fault)) +
                     "; please report it");

    List.Planned.Choice = List.Planned.Candidates.size();
    List.Planned.Candidates.push_back(
        {Chosen.Method, "shared", std::move(Chosen.Slices[Index]), ""});
    List.Planned.Reason =
        "one dictionary for " + std::to_string(Chosen.Members.size()) + " lists is smaller";
  }
  return Error::success();
}

} // namespace

Error shareDictionaries(ArrayRef<PlannedTable *> Tables, const Twine &Lister, OptimizeFor Goal,
                        Processor Target, Progress &Status) {
  Lists All;
  llvm::copy_if(Tables, std::back_inserter(All),
                [&](const PlannedTable *List) { return mayShare(*List->Source, Target); });
  if (All.size() < 2)
    return Error::success();
  std::map<size_t, Lists> ByScript;
  for (PlannedTable *List : All)
    ByScript[scriptOf(*List->Source)].push_back(List);
  if (ByScript.size() == 1)
    ByScript.clear();

  const std::string Name = toIdentifier(("espalier shared " + Lister).str(), "") + "_";
  std::vector<Union> Groups, Whole(1);
  int64_t Saving = 0;
  for (const auto &[Script, Members] : ByScript) {
    Union Group;
    if (Error Problem = Members.size() < 2
                            ? Error::success()
                            : unite(Members, Name + std::to_string(Script), Goal, Target, Status)
                                  .moveInto(Group))
      return Problem;
    if (Group.Saving > 0)
      Saving += Groups.emplace_back(std::move(Group)).Saving;
  }
  if (Error Problem = unite(All, Name + "all", Goal, Target, Status).moveInto(Whole[0]))
    return Problem;
  for (Union &Chosen : Whole[0].Saving > Saving ? Whole : Groups)
    if (Error Problem = adopt(Chosen))
      return Problem;
  return Error::success();
}

} // namespace espalier
