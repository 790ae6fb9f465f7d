#include "kinds/PlannedColumns.h"

#include "support/Strings.h"

#include <espalier/row.h>

#include "llvm/ADT/DenseMap.h"

namespace espalier {

static Table tableOf(const Column &Source, ArrayRef<uint32_t> IdOfEntry) {
  const bool IsSought = Source.Reverse && Source.Declared != Type::Expr,
             Lasts = Source.Declared == Type::CString;
  Table Result{{.Name = Source.Name,
                .Structure = IsSought ? DataStructure::Symbols : DataStructure::List,
                .Ops = {.Find = IsSought, .Get = !Lasts, .View = Lasts},
                .KeyType = Source.Stored,
                .Fetched = Lasts ? Fetching::OnlyPointed : Fetching::OnlyCopied}};
  Result.Entries.resize(Source.Values.size());
  for (size_t Entry = 0; Entry < Source.Values.size(); ++Entry)
    Result.Entries[IdOfEntry[Entry]] = Source.Values[Entry];
  return Result;
}

/// If most of a list's texts are repeats, keeps the first of each and returns where each went.
static std::vector<uint32_t> factorOutRepeats(Table &List) {
  if (!List.hasTextKeys())
    return {};
  llvm::DenseMap<StringRef, uint32_t> Known;
  std::vector<StringRef> Firsts;
  std::vector<uint32_t> Places;
  for (const StringRef Entry : List.Entries) {
    Places.push_back(Known.try_emplace(Entry.empty() ? "" : Entry, size32(Firsts)).first->second);
    if (Places.back() == Firsts.size())
      Firsts.push_back(Entry);
  }
  if (2 * Firsts.size() >= Places.size())
    return {};
  List.Entries = std::move(Firsts);
  return Places;
}

/// The same for symbols, which cannot repeat at all. Sorted, they need no order of their own.
static std::vector<uint32_t> factorOutAnyRepeats(Table &Symbols) {
  const DistinctKeys Distinct(Symbols);
  if (Distinct.Sorted.size() == Symbols.Entries.size())
    return {};
  Symbols.Entries = Distinct.Sorted;
  return Distinct.OfEntry;
}

/// Where nearly every row has an expression of its own, an array of them by id needs no places.
static void listExpressionsById(PlannedColumn &Planned, ArrayRef<uint32_t> IdOfEntry) {
  Column &Source = Planned.Source;
  if (!Planned.TabulatesExpressions || Source.Reverse ||
      8 * Source.Palette.size() < 7 * Source.Values.size())
    return;
  std::vector<std::string> ById(Source.Values.size());
  for (const auto &[Id, Value] : llvm::zip(IdOfEntry, Source.Values))
    ById[Id] = Source.Palette[asSize(ordinalOf(Value))];
  Table Ids = Table::ofIntegers({}, IdOfEntry);
  Source.Palette = std::move(ById);
  Source.Values = std::move(Ids.Entries);
  Planned.Storage = std::move(Ids.Storage);
}

std::function<std::string(size_t)> PlannedColumn::reader() const {
  struct AnyPlaces {
    std::shared_ptr<Reader> List;
    uint64_t get(size_t Id) const { return ordinalOf(List->entry(Id)); }
  };
  const std::shared_ptr<Reader> Stored = Values->reader();
  if (!Places)
    return [Stored](size_t Id) { return Stored->entry(Id); };
  if (Source.Declared != Type::Text)
    return [Stored, List = AnyPlaces{Places->reader()}](size_t Id) {
      return Stored->entry(asSize(List.get(Id)));
    };
  return [Stored, List = AnyPlaces{Places->reader()}, Rows = Source.Values.size()](size_t Id) {
    std::string Text(v1::get_placed(*Stored, List, Rows, Id, nullptr, 0), '\0');
    v1::get_placed(*Stored, List, Rows, Id, Text.data(), Text.size() + 1);
    return Text;
  };
}

static Error verifyColumn(const PlannedColumn &Planned, ArrayRef<uint32_t> IdOfEntry) {
  const auto ValueOf = Planned.reader();
  for (const auto &[Id, Value] : llvm::zip(IdOfEntry, Planned.Source.Values))
    if (ValueOf(Id) != Value)
      return failure("internal error: the column " + quoted(Planned.Source.Name) +
                     " is wrong for " + quoted(Planned.Source.format(Value)) +
                     "; please report it");
  return Error::success();
}

/// False where the type or a cell shows an address or a struct.
static bool mayHoldNumbers(const Column &Source) {
  return Source.Declared == Type::Expr && !StringRef(Source.CppType).contains('*') &&
         llvm::none_of(Source.Palette, [](StringRef Expression) {
           return StringRef("{[&\"").contains(Expression.ltrim("+ ").take_front(1));
         });
}

PlannedColumns::PlannedColumns(std::vector<Column> Sources, OptimizeFor Goal, std::string Stem)
    : Stem(std::move(Stem)) {
  for (Column &Source : Sources) {
    const bool Tabulates =
        Goal != OptimizeFor::Size && Source.Palette.size() > 2 && mayHoldNumbers(Source);
    Columns.push_back({std::move(Source), Tabulates});
  }
}

Error PlannedColumns::planPoints(PlannedColumn &Planned, const std::string &Name, UserTable &Owner,
                                 const PlanOptions &Planning, Progress &Status) {
  if (Planned.Source.Points.empty())
    return Error::success();
  const TableSchema Schema{.Name = "points",
                           .Structure = DataStructure::List,
                           .Ops = {.Get = true},
                           .KeyType = Type::U32};
  return Owner.addPart(
      {.Name = Name + "_points",
       .Source = std::make_shared<Table>(Table::ofOrdinals(Schema, Planned.Source.Points)),
       .Serves = Planned.Values},
      Planning.forPart(), Status, Planned.Points);
}

Error PlannedColumns::adopt(UserTable &Owner, const PlannedTable &Function,
                            const PlanOptions &Planning, Progress &Status) {
  Columns[0].Values = &Function;
  return planPoints(Columns[0], Function.Name, Owner, Planning, Status);
}

Error PlannedColumns::planColumn(PlannedColumn &Planned, const std::string &Name, UserTable &Owner,
                                 ArrayRef<uint32_t> IdOfEntry, const PlanOptions &Planning,
                                 Progress &Status) {
  listExpressionsById(Planned, IdOfEntry);
  const auto Values = std::make_shared<Table>(tableOf(Planned.Source, IdOfEntry));
  const bool IsSought = Values->Schema.Ops.Find;
  const std::vector<uint32_t> Places =
      IsSought ? factorOutAnyRepeats(*Values) : factorOutRepeats(*Values);
  if (Error Problem = Owner.addPart({.Name = Name, .Source = Values, .ListedUnder = "columns"},
                                    Planning.forPart(), Status, Planned.Values))
    return Problem;
  if (Error Problem = planPoints(Planned, Name, Owner, Planning, Status))
    return Problem;
  Planned.FirstOfExpression.clear();
  std::vector<bool> Seen(Planned.Source.Palette.size());
  for (const auto &[Id, Value] : llvm::zip(IdOfEntry, Planned.Source.Values))
    if (Planned.Source.Reverse && !IsSought && !Seen[asSize(ordinalOf(Value))]) {
      Seen[asSize(ordinalOf(Value))] = true;
      Planned.FirstOfExpression.emplace_back(ordinalOf(Value), Id);
    }
  if (Places.empty())
    return Error::success();
  const auto AddList = [&](const std::string &Role, ArrayRef<uint32_t> Numbers,
                           const PlannedTable *&Out) {
    const TableSchema Schema{.Name = Role, .Structure = DataStructure::List, .Ops = {.Get = true}};
    return Owner.addPart({.Name = Name + "_" + Role,
                          .Source = std::make_shared<Table>(Table::ofIntegers(Schema, Numbers)),
                          .Serves = Planned.Values},
                         Planning.forPart(), Status, Out);
  };
  if (Error Problem = AddList("ids", Places, Planned.Places); Problem || !IsSought)
    return Problem;
  std::vector<uint32_t> Firsts(Values->Entries.size());
  for (const uint32_t Id : llvm::reverse(IdOfEntry))
    Firsts[Places[Id]] = Id;
  return AddList("firsts", Firsts, Planned.Firsts);
}

Error PlannedColumns::plan(UserTable &Owner, ArrayRef<uint32_t> IdOfEntry,
                           const PlanOptions &Planning, Progress &Status) {
  size_t Number = 0;
  for (PlannedColumn &Planned : Columns)
    if (Error Problem = planColumn(Planned, Stem + std::to_string(++Number), Owner, IdOfEntry,
                                   Planning, Status))
      return Problem;
  for (const PlannedColumn &Planned : Columns)
    if (Error Problem = verifyColumn(Planned, IdOfEntry))
      return Problem;
  return Error::success();
}

std::function<std::vector<std::string>(size_t)> PlannedColumns::reader() const {
  std::vector<std::function<std::string(size_t)>> Readers;
  for (const PlannedColumn &Planned : Columns)
    Readers.push_back(Planned.reader());
  return [this, Readers](size_t Id) {
    std::vector<std::string> Cells;
    for (const auto &[Planned, ValueOf] : llvm::zip(Columns, Readers))
      Cells.push_back(Planned.Source.format(ValueOf(Id)));
    return Cells;
  };
}

void PlannedColumns::appendTexts(std::vector<StringRef> &Out) const {
  for (const PlannedColumn &Planned : Columns)
    if (Planned.Source.Stored == Type::Text)
      llvm::append_range(Out, Planned.Source.Values);
}

uint64_t PlannedColumns::plainBytes() const {
  uint64_t Bytes = 0;
  for (const PlannedColumn &Planned : Columns)
    Bytes += Planned.Source.plainBytes();
  return Bytes;
}

uint64_t PlannedColumns::paletteBytes() const {
  uint64_t Bytes = 0;
  for (const PlannedColumn &Planned : Columns)
    if (isFloat(Planned.Source.Declared) || Planned.TabulatesExpressions)
      Bytes += Planned.Source.Palette.size() * (Planned.Source.Declared == Type::F64 ? 8 : 4);
  return Bytes;
}

Tally PlannedColumns::code() const {
  Tally Code;
  for (const PlannedColumn &Planned : Columns) {
    const Column &Source = Planned.Source;
    const bool HasSwitch = Source.Declared == Type::Expr && !Planned.TabulatesExpressions;
    if (HasSwitch && Source.Palette.size() > 1)
      Code.add("column.expressions");
    Code.add("column.expression",
             (HasSwitch ? Source.Palette.size() : 0) + Planned.FirstOfExpression.size());
    if (Source.Declared == Type::CodePoints)
      Code.add(Source.Points.empty() ? "code_points.one" : "code_points.list");
    Code.add("column.float", isFloat(Source.Declared));
    Code.need("float", isFloat(Source.Declared) && Source.Palette.empty());
  }
  return Code;
}

} // namespace espalier
