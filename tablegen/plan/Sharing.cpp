#include "plan/Sharing.h"

#include "cost/Choice.h"
#include "methods/Slice.h"
#include "plan/Verify.h"
#include "support/Identifiers.h"

#include <array>
#include <map>

namespace espalier {
namespace {

using Lists = std::vector<Compiled *>;

void collect(Compiled &Own, Lists &Out) {
  const Schema &Shape = Own.Source.Shape;
  if (Shape.TableKind == Kind::List && Own.Source.hasTextKeys() && !Shape.Ops.searches() &&
      !Own.Source.Entries.empty())
    Out.push_back(&Own);
  for (Compiled &Next : llvm::concat<Compiled>(Own.Columns, Own.Texts))
    collect(Next, Out);
}

/// The commonest lead byte of UTF-8, roughly, or 0 for Latin text. Lists in other scripts have few
/// phrases in common, and would only widen each other's tokens.
size_t scriptOf(const Table &Own) {
  std::array<uint64_t, 64> Counts{};
  for (const StringRef Entry : Own.Entries)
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
};

Expected<Union> unite(const Lists &Members, StringRef Name, Goal Aim, Target For,
                      Progress &Status) {
  Table All;
  All.Shape.TableKind = Kind::List;
  All.Shape.Ops.Get = true;
  uint64_t Apart = 0;
  for (const Compiled *Own : Members) {
    llvm::append_range(All.Entries, Own->Source.Entries);
    Apart += Own->encoding().dataBytes();
  }
  Expected<Plan> Planned = planTable(All, {Aim, "phrases", std::nullopt, false, For}, Status);
  if (!Planned)
    return Planned.takeError();
  Union Result{Members, {}, 0};
  uint32_t First = 0;
  for (const Compiled *Own : Members) {
    const Keys Distinct(Own->Source);
    const Encoding &Slice = Result.Slices.emplace_back(
        sliceOf(*Planned->chosen().Result, Name, First, Own->encoding().dataBytes(),
                std::max<uint64_t>(Apart, 1), {Own->Source, Distinct, Aim}));
    First += size32(Own->Source.Entries);
    Result.Saving +=
        static_cast<int64_t>(Own->encoding().footprint()) - static_cast<int64_t>(Slice.footprint());
  }
  return Result;
}

Error adopt(Union &Chosen) {
  for (size_t Index = 0; Index < Chosen.Members.size(); ++Index) {
    Compiled &Own = *Chosen.Members[Index];
    if (Error Fault = verify(Own.Source, *Chosen.Slices[Index].reader()))
      return failure("internal error in a shared dictionary: " + toString(std::move(Fault)) +
                     "; please report it");
    std::erase_if(Own.Planned.Candidates,
                  [](const Candidate &Old) { return Old.Form == "shared"; });
    Own.Planned.Choice = Own.Planned.Candidates.size();
    Own.Planned.Candidates.push_back({"phrases", "shared", std::move(Chosen.Slices[Index]), ""});
    Own.Planned.Reason =
        "one dictionary for " + std::to_string(Chosen.Members.size()) + " lists is smaller";
  }
  return Error::success();
}

} // namespace

Error shareDictionaries(ArrayRef<Compiled *> Tables, Goal Aim, Target For, Progress &Status) {
  Lists All;
  for (Compiled *Own : Tables)
    collect(*Own, All);
  // A list that needs no buffer for a huge entry must not be given one.
  std::erase_if(All, [&](const Compiled *Own) {
    return Own->Source.Shape.Ops.Each && Own->Source.maxLength() >= roomyStack(For);
  });
  if (All.size() < 2)
    return Error::success();
  std::map<size_t, Lists> ByScript;
  for (Compiled *Own : All)
    ByScript[scriptOf(Own->Source)].push_back(Own);
  // Lists that share already can only move together.
  if (ByScript.size() == 1 ||
      llvm::any_of(All, [](const Compiled *Own) { return Own->Planned.chosen().Form == "shared"; }))
    ByScript.clear();

  const Schema &First = Tables[0]->Source.Shape;
  const std::string Name = toIdentifier("espalier shared " + First.Namespace + " " + First.Name +
                                            " " + std::to_string(Tables.size()),
                                        "") +
                           "_";
  std::vector<Union> Groups, Whole(1);
  int64_t Saving = 0;
  for (const auto &[Script, Members] : ByScript) {
    Union Group;
    if (Error Problem =
            Members.size() < 2
                ? Error::success()
                : unite(Members, Name + std::to_string(Script), Aim, For, Status).moveInto(Group))
      return Problem;
    if (Group.Saving > 0)
      Saving += Groups.emplace_back(std::move(Group)).Saving;
  }
  if (Error Problem = unite(All, Name + "all", Aim, For, Status).moveInto(Whole[0]))
    return Problem;
  for (Union &Chosen : Whole[0].Saving > Saving ? Whole : Groups)
    if (Error Problem = adopt(Chosen))
      return Problem;
  return Error::success();
}

} // namespace espalier
