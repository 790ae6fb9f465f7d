#include "kinds/map/MapTable.h"

#include "cost/DecoderSize.h"
#include "kinds/Kind.h"

namespace espalier {

Error MapTable::plan(const PlanOptions &Planning, Progress &Status) {
  // Keys are for searching, which a dictionary would only slow down.
  if (Error Problem = KeyTable::plan(
          (Columns.empty() ? Planning : Planning.forPart(Planning.Method)).withoutDictionary(),
          Status))
    return Problem;
  if (Columns.empty())
    return Error::success();
  const std::unique_ptr<Reader> Keys = mainPart()->reader();
  std::vector<uint32_t> IdOfEntry;
  std::vector<uint32_t> Repeats(Source->Entries.size());
  for (const StringRef Key : Source->Entries) {
    const size_t First = Keys->find(Key);
    IdOfEntry.push_back(static_cast<uint32_t>(First) + Repeats[First]++);
  }
  return Columns.plan(*this, IdOfEntry, Planning, Status);
}

UserTable::Glue MapTable::glue() const {
  Glue Result = KeyTable::glue();
  Result.Code += Columns.code();
  Result.DataBytes += Columns.paletteBytes();
  Result.Code.add("map.row", Source->Schema.Ops.Lookup);
  for (const PlannedColumn &Next : Columns) {
    const bool IsText = Next.Source.Declared == Type::Text;
    Result.Code.add(IsText ? "map.text_column" : "map.column");
    // At -O2, what is short stands again in `lookup_NAME` and `read_row`.
    const Tally Reading = codeOf(*Next.Values->encoding().Root);
    Result.Code.add("map.inline_bits",
                    !IsText && Reading.Counts.size() <= 4 && Reading.Counts.count("array.bits"));
    Result.Code.add("map.inline_find", !Source->hasTextKeys() && Source->Schema.storesKeys());
    // Enumeration holds a row.
    Result.StackBytes += 16 + (IsText ? Next.Values->Source->maxLength() : 0);
  }
  return Result;
}

OperationTimes MapTable::timesWith(const Encoding &Keys) const {
  OperationTimes Times = Keys.Times;
  for (auto &[Operation, Time] : Times)
    if (Operation == "find" && Source->Schema.Ops.Lookup) {
      Operation = "lookup";
      for (const PlannedColumn &Next : Columns)
        Time += Next.Values->encoding().Times.back().second +
                (Next.Places ? Next.Places->encoding().accessTime() : 0);
    }
  return Times;
}

std::vector<StringRef> MapTable::texts() const {
  std::vector<StringRef> Texts;
  Columns.appendTexts(Texts);
  return Texts;
}

void MapTable::dump(raw_ostream &Out) const {
  const auto CellsOf = Columns.reader();
  forEachKey([&](const std::string &Key, size_t Id) {
    Out << Key << (Columns.empty() ? "" : "\t") << shownRow(CellsOf(Id)) << '\n';
  });
}

std::optional<std::string> MapTable::query(StringRef Given, Diagnostics &Report) const {
  if (Columns.empty())
    return KeyTable::query(Given, Report);
  const std::optional<std::string> Key = readKey(Given, Report);
  const size_t Id = Key ? mainPart()->reader()->find(*Key) : Reader::NotFound;
  if (Id == Reader::NotFound)
    return std::nullopt;
  std::string Rows = shownRow(Columns.reader()(Id));
  const size_t Count = Source->Schema.keepsRepeats() ? mainPart()->reader()->count(*Key) : 1;
  for (size_t Row = 1; Row < Count; ++Row)
    Rows += "\n" + Given.str() + "\t" + shownRow(Columns.reader()(Id + Row));
  return Rows;
}

static Error settleMap(TableOptions &Options) {
  Operations &Ops = Options.Schema.Ops;
  if (Options.ClosedWorld) {
    Options.Schema.Structure = DataStructure::ClosedWorld;
    Ops = Options.Ops ? Ops : Operations{.Lookup = true};
    if (Ops.Contains || Ops.Count || Ops.restores() || Ops.Sorted || Ops.Suffix || Ops.Neighbours ||
        Ops.steers() || Ops.Batch)
      return failure("--closed-world stores no keys, so it can only `lookup` and `find`; drop the "
                     "other operations");
  }
  Ops.Find |= Ops.Lookup;
  Ops.Count |= Ops.Lookup && Options.Schema.keepsRepeats();
  const bool HasReverse =
      llvm::any_of(Options.Columns, [](const ColumnSpec &Spec) { return Spec.Reverse; });
  // A reverse lookup gives an id, and `get` makes that a key.
  Ops.Get |= Ops.Lookup && !Options.ClosedWorld && HasReverse;
  return KeyTable::settle(Options);
}

Kind mapKind() {
  return {.Name = "map",
          .Structure = DataStructure::Set,
          .DefaultOps = "contains,lookup,each",
          .OtherOps = KeyOperations,
          .Needs = {.AllColumns = true},
          .HasColumns = true,
          .Settle = settleMap,
          .RefuseElsewhere =
              [](const TableOptions &Options) {
                return firstConflict({{Options.ClosedWorld && Options.kind().Name != "catalog",
                                       "--closed-world needs --kind map or catalog"}});
              },
          .Read = [](std::vector<RowSource> Sources, const TableOptions &Options,
                     Inputs &Files) -> std::unique_ptr<UserTable> {
            std::optional<KeyRows> Rows = readKeyRows(std::move(Sources), Options, Files);
            return Rows ? std::make_unique<MapTable>(Options, *Rows) : nullptr;
          }};
}

Kind multimapKind() {
  Kind Multimap = mapKind();
  Multimap.Name = "multimap";
  Multimap.Structure = DataStructure::Multiset;
  Multimap.Needs.RepeatsKeys = true;
  Multimap.RefuseElsewhere = nullptr;
  return Multimap;
}

} // namespace espalier
