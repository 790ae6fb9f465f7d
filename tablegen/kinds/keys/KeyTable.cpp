#include "kinds/keys/KeyTable.h"

#include "input/Limits.h"
#include "input/SuffixRules.h"
#include "kinds/Kind.h"
#include "kinds/keys/KeyForm.h"

namespace espalier {

/// A list that cannot be searched is queried by id.
static bool queriesById(const TableSchema &Schema) {
  return Schema.Structure == DataStructure::List && !Schema.Ops.searches();
}

Error KeyTable::settle(TableOptions &Options) {
  TableSchema &Schema = Options.Schema;
  Operations &Ops = Schema.Ops;
  if (Options.OnRepeat && Schema.keepsRepeats())
    return failure("a list, multiset or multimap keeps every repeat; drop --on-repeat");
  if (Ops.Sorted && Schema.keepsOrder())
    return failure("'sorted' cannot reorder a table of kind '" + Options.kind().Name +
                   "', whose ids are positions in the input; use a set or a multiset");
  if (Ops.Ranges && !Options.Method.empty() && Options.Method != "runs" &&
      Options.Method != "stages")
    return failure(
        "only the methods 'runs' and 'stages' keep a set's ranges; drop --method or 'ranges'");
  if (!Schema.storesKeys() || Options.Inspected == Inspection::None)
    return Error::success();
  if (Options.Inspected == Inspection::Dump)
    Ops.Each = true;
  else if (queriesById(Schema))
    Ops.Get = true;
  else if (!Ops.Find && !Ops.Count)
    Ops.Contains = true;
  return Error::success();
}

Error KeyTable::planSuffixRules(const PlanOptions &Planning, Progress &Status) {
  const std::unique_ptr<Reader> Keys = mainPart()->reader();
  std::map<uint64_t, uint32_t> ById;
  for (const auto &[Name, Own] : llvm::zip(Source->Entries, *SuffixRules))
    if (Own)
      ById[Keys->find(Name)] = Own;
  Table Function{{.Name = "rules",
                  .Structure = DataStructure::Function,
                  .Ops = {.Value = true},
                  .KeyType = Type::U64}};
  for (const auto &[Id, Own] : ById)
    appendRange(Function.Ranges, {Id, Id, Own});
  return addPart({"rules", std::make_shared<Table>(std::move(Function))}, Planning, Status, Rules);
}

Error KeyTable::plan(const PlanOptions &Planning, Progress &Status) {
  const bool HasIds = Gaps && Source->Schema.Ops.usesIds();
  if (Error Problem = addMainPartAndSides(
          HasIds || SuffixRules ? Planning.forPart(Planning.Method) : Planning, Status, Sides))
    return Problem;
  if (Error Problem = SuffixRules ? planSuffixRules(Planning.forPart(), Status) : Error::success())
    return Problem;
  return HasIds ? addPart(Gaps->part(), Planning.forPart(), Status, Ids) : Error::success();
}

UserTable::Glue KeyTable::glue() const {
  const Operations &Ops = Source->Schema.Ops;
  Glue Result{KeyForm(*Source).code(Ops.Contains + Ops.Find + Ops.Count + Ops.MayContain + Ops.Get),
              0, joinedLength(Source->Schema.KeyParts)};
  if (Rules)
    Result.Code.add("suffix_rules");
  // `get` and `write` both start from an id.
  Result.Code.add("integer_table.rank_of", Ids && Ops.Get && Source->hasTextKeys());
  return Result;
}

std::vector<StringRef> KeyTable::texts() const {
  return Source->hasTextKeys() ? Source->Entries : std::vector<StringRef>();
}

void KeyTable::forEachKey(function_ref<void(const std::string &, size_t)> Visit) const {
  const std::unique_ptr<Reader> Keys = mainPart()->reader();
  size_t Id = 0;
  if (Rules) {
    const std::unique_ptr<Reader> Marks = Rules->reader();
    return Keys->forEach([&](StringRef Name) {
      Visit(suffixMarkOf(Marks->valueOf(Keys->find(Name))).str() + shown(Name), Id++);
    });
  }
  if (Source->count() > MostEntries || (Source->hasRanges() && Source->Schema.Ops.Ranges))
    return Keys->forEachRange(Source->Schema.Ops, [&](uint64_t First, uint64_t Last) {
      Visit(shownRow(Source->rangeCells(First, Last)), Reader::NotFound);
    });
  if (Source->Schema.storesKeys())
    return Keys->forEach([&](StringRef Key) { Visit(shownRow(Source->keyCells(Key)), Id++); });
  // The table has no keys to give, so it is asked about those of the input.
  for (const StringRef Key : Source->Entries)
    if (Source->Schema.isClosedWorld())
      Visit(shownRow(Source->keyCells(Key)), Keys->find(Key));
    else if (Keys->contains(Key))
      Visit(shownRow(Source->keyCells(Key)), Reader::NotFound);
}

void KeyTable::dump(raw_ostream &Out) const {
  forEachKey([&](const std::string &Key, size_t) { Out << Key << '\n'; });
}

std::optional<std::string> KeyTable::query(StringRef Given, Diagnostics &Report) const {
  const Operations &Ops = Source->Schema.Ops;
  const std::unique_ptr<Reader> Keys = mainPart()->reader();
  if (queriesById(Source->Schema)) {
    size_t Id = 0;
    if (Given.getAsInteger(10, Id) ||
        (Id = Ids ? Ids->reader()->find(ordinalBytes(Id)) : Id) >= Source->Entries.size())
      return std::nullopt;
    return shownRow(Source->keyCells(Keys->entry(Id)));
  }
  const std::optional<std::string> Key = readKey(Given, Report);
  if (!Key)
    return std::nullopt;
  if (!Ops.Find && !Ops.Count)
    return Keys->contains(*Key) ? std::optional(Ops.MayContain ? "maybe" : "found") : std::nullopt;
  const size_t Number = Ops.Find ? Keys->find(*Key) : Keys->count(*Key);
  if (Number == (Ops.Find ? Reader::NotFound : 0))
    return std::nullopt;
  return std::to_string(Ops.Find && Ids ? ordinalOf(Ids->reader()->entry(Number)) : Number);
}

static Kind keyKind(StringRef Name, DataStructure Structure, StringRef DefaultOps) {
  return {.Name = Name,
          .Structure = Structure,
          .DefaultOps = DefaultOps,
          .HasKeyOperations = true,
          .ToleratesRepeats = Structure != DataStructure::Symbols,
          .Settle = KeyTable::settle,
          .Read = [](std::vector<RowSource> Sources, const TableOptions &Options,
                     Inputs &Files) -> std::unique_ptr<UserTable> {
            std::optional<KeyRows> Rows = readKeyRows(std::move(Sources), Options, Files);
            return Rows ? std::make_unique<KeyTable>(Options, *Rows) : nullptr;
          }};
}

Kind setKind() { return keyKind("set", DataStructure::Set, "contains,each"); }

Kind multisetKind() { return keyKind("multiset", DataStructure::Multiset, "count,each"); }

Kind symbolsKind() {
  Kind Symbols = keyKind("symbols", DataStructure::Symbols, "contains,find,get,each");
  Symbols.HasEnum = true;
  Symbols.Needs.CountsRows = true;
  return Symbols;
}

Kind listKind() {
  Kind List = keyKind("list", DataStructure::List, "get,each");
  List.Needs = {.HasKeys = false, .PrefersValues = true, .CountsRows = true};
  // A list of named messages is a catalog of one language.
  List.WithEnum = "catalog";
  return List;
}

Kind filterKind() {
  Kind Filter = keyKind("filter", DataStructure::Filter, "may_contain");
  Filter.HasKeyOperations = false;
  Filter.FalsePositives = Kind::Always;
  return Filter;
}

} // namespace espalier
