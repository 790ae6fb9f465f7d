#include "kinds/map/MapTable.h"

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
  for (const PlannedColumn &Planned : Columns) {
    const bool IsText = Planned.Source.Declared == Type::Text;
    Result.Code.add(IsText ? "map.text_column" : "map.column");
    // At -O2, what is short stands again in `lookup_NAME` and `read_row`.
    const Tally &Reading = Planned.Values->encoding().Code;
    Result.Code.add("map.inline_bits",
                    !IsText && Reading.Counts.size() <= 4 && Reading.Counts.count("array.bits"));
    Result.Code.add("map.inline_find", !Source->hasTextKeys() && Source->Schema.storesKeys());
    // Enumeration holds a row.
    Result.StackBytes += 16 + (Planned.Source.isCopied() ? Planned.mostBytes() - 1 : 0);
  }
  return Result;
}

OperationTimes MapTable::timesWith(const Encoding &Keys) const {
  OperationTimes Times = Keys.Times;
  for (auto &[Operation, Time] : Times)
    if (Operation == "find" && Source->Schema.Ops.Lookup) {
      Operation = "lookup";
      for (const PlannedColumn &Planned : Columns)
        Time += Planned.Values->encoding().Times.back().second +
                (Planned.Places ? Planned.Places->encoding().accessTime() : 0);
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
    if (!Options.Ops)
      Ops = {.Find = true, .Lookup = true};
  }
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
          .HasKeyOperations = true,
          .Needs = {.AllColumns = true},
          .HasColumns = true,
          .TakesDefaults = true,
          .TakesClosedWorld = true,
          .Settle = settleMap,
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
  Multimap.TakesClosedWorld = false;
  return Multimap;
}

} // namespace espalier
