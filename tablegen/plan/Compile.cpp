#include "plan/Compile.h"

#include "plan/CatalogPlan.h"
#include "plan/Sharing.h"
#include "support/Strings.h"

#include "llvm/ADT/DenseMap.h"

#include <set>

namespace espalier {

void Compiled::forEach(function_ref<void(const Compiled &, const std::string &)> Visit,
                       const std::string &Name) const {
  if (!Source.Messages)
    Visit(*this, Name);
  for (const Compiled &Next : Ids)
    Next.forEach(Visit, Name == "table" ? "ids" : Name + "_ids");
  for (const Compiled &Next : llvm::concat<const Compiled>(Keys, Plurals, Texts))
    Next.forEach(Visit, Next.Source.Shape.Name);
  for (size_t Index = 0; Index < Columns.size(); ++Index)
    Columns[Index].forEach(Visit, "column" + std::to_string(Index + 1));
}

uint64_t Compiled::dataBytes() const {
  uint64_t Bytes = 0;
  std::set<std::string> Linked;
  forEach([&](const Compiled &Own, const std::string &) {
    Bytes += Own.encoding().dataBytes();
    Own.encoding().Root->forEach([&](const Part &Packed, const std::string &) {
      if (Packed.LinkedOnce && !Linked.insert(Packed.digest()).second)
        Bytes -= Packed.Bytes.size();
    });
  });
  for (const Column &Next : Source.Columns)
    Bytes +=
        isFloat(Next.Declared) ? Next.Palette.size() * (Next.Declared == Type::F32 ? 4 : 8) : 0;
  for (const auto &[Place, Text] : Slots.Literals)
    Bytes += Text.size();
  return Bytes;
}

uint64_t Compiled::decoderBytes() const {
  // The functions that tie a map, a catalog or a blob together, and a case of a switch.
  constexpr uint64_t MapBytes = 64, ColumnBytes = 56, ExpressionBytes = 6, CatalogBytes = 400,
                     FormatterBytes = 2800, BlobBytes = 160;
  uint64_t Bytes = Columns.empty() ? 0 : MapBytes + ColumnBytes * Columns.size();
  forEach([&](const Compiled &Own, const std::string &) { Bytes += Own.encoding().DecoderBytes; });
  for (const Column &Next : Source.Columns)
    Bytes += Next.Declared == Type::Expr ? ExpressionBytes * Next.Palette.size() : 0;
  if (Source.Shape.isBlob() && encoding().LinkName.empty())
    Bytes += BlobBytes;
  if (const Operations &Ops = Source.Shape.Ops; Source.Messages)
    Bytes += CatalogBytes * (uint64_t{Ops.Get} + Ops.Translate) +
             (Ops.Get && Source.Messages->HasFormats ? FormatterBytes : 0);
  return Bytes;
}

uint64_t Compiled::stackBytes() const {
  // A catalog's formatter, and the key that it makes of a context and a msgid.
  constexpr uint64_t CatalogStack = 1536;
  uint64_t Own = Source.Messages ? CatalogStack + Source.maxLength() : encoding().stackBytes(),
           Deepest = 0;
  // Enumerating a map holds a row, and decodes one column at a time.
  for (const Compiled &Next : Source.Messages ? ArrayRef<Compiled>() : ArrayRef<Compiled>(Columns))
    Own += 16 + (Next.Source.hasTextKeys() ? Next.Source.maxLength() : 0);
  forEach([&](const Compiled &Next, const std::string &) {
    Deepest = std::max<uint64_t>(Deepest, &Next == this ? 0 : Next.encoding().ScratchBytes + 256);
  });
  return Own + Deepest;
}

static Table columnTable(const Column &Own, ArrayRef<size_t> IdOfEntry) {
  Table Result;
  Result.Shape.Name = Own.Name;
  Result.Shape.TableKind = Own.Reverse ? Kind::Symbols : Kind::List;
  Result.Shape.KeyType = Own.Stored;
  Result.Shape.Ops = {.Find = Own.Reverse, .Get = true};
  Result.Entries.resize(Own.Values.size());
  for (size_t Entry = 0; Entry < Own.Values.size(); ++Entry)
    Result.Entries[IdOfEntry[Entry]] = Own.Values[Entry];
  return Result;
}

Table idTable(ArrayRef<uint32_t> Ids, Kind TableKind, std::vector<char> &Text) {
  Table Result;
  Result.Shape.Name = "ids";
  Result.Shape.TableKind = TableKind;
  Result.Shape.KeyType = Type::U32;
  Result.Shape.Ops = {.Find = TableKind == Kind::Set, .Get = true};
  Text.clear();
  for (const uint32_t Id : Ids)
    llvm::append_range(Text, ordinalBytes(Id));
  for (size_t At = 0; At < Text.size(); At += OrdinalBytes)
    Result.Entries.emplace_back(&Text[At], OrdinalBytes);
  return Result;
}

/// If most of a list's texts are repeats, keeps the first of each and returns where each went.
static std::vector<uint32_t> factorOutRepeats(Table &List) {
  llvm::DenseMap<StringRef, uint32_t> Known;
  std::vector<StringRef> Firsts;
  std::vector<uint32_t> Places;
  for (const StringRef Entry :
       List.hasTextKeys() ? ArrayRef<StringRef>(List.Entries) : ArrayRef<StringRef>()) {
    Places.push_back(Known.try_emplace(Entry.empty() ? "" : Entry, size32(Firsts)).first->second);
    if (Places.back() == Firsts.size())
      Firsts.push_back(Entry);
  }
  if (2 * Firsts.size() >= Places.size())
    return {};
  List.Entries = std::move(Firsts);
  return Places;
}

static Error planWhole(Compiled &Whole, const PlanOptions &Options, Progress &Status) {
  const Table &Source = Whole.Source;
  if (Error Problem = Source.Messages ? planCatalog(Whole, Options, Status)
                                      : planTable(Source, Options, Status).moveInto(Whole.Planned))
    return Problem;
  const auto Add = [&](std::vector<Compiled> &To, Table Own) {
    Compiled &Added = To.emplace_back();
    Added.Source = std::move(Own);
    return planWhole(Added, Options.forPart(), Status);
  };
  Whole.Columns.clear();
  Whole.Ids.clear();
  if (Source.IdBound && Source.Shape.Ops.usesIds())
    if (Error Problem = Add(Whole.Ids, idTable(Source.Ids, Kind::Set, Whole.OwnText)))
      return Problem;
  if (Source.Columns.empty())
    return Error::success();
  std::vector<size_t> IdOfEntry(Whole.Slots.MessageOfEntry.begin(),
                                Whole.Slots.MessageOfEntry.end());
  if (!Source.Messages) {
    const std::unique_ptr<Reader> Keys = Whole.encoding().reader();
    for (const StringRef Key : Source.Entries)
      IdOfEntry.push_back(Keys->find(Key));
  }
  for (const Column &Next : Source.Columns) {
    Table Values = columnTable(Next, IdOfEntry);
    const std::vector<uint32_t> Places = factorOutRepeats(Values);
    if (Error Problem = Add(Whole.Columns, std::move(Values)))
      return Problem;
    Compiled &Added = Whole.Columns.back();
    if (Error Problem = Places.empty() ? Error::success()
                                       : Add(Added.Ids, idTable(Places, Kind::List, Added.OwnText)))
      return Problem;
  }
  return Error::success();
}

static Error catalogOverBudget(const Compiled &Whole, uint64_t Budget) {
  std::string Sizes;
  for (size_t Index = 1; Index < Whole.Texts.size(); ++Index)
    Sizes += ", " + Whole.Source.Messages->Locales[Index].Name + " " +
             grouped(Whole.Texts[Index].dataBytes());
  return failure("the catalog needs " + grouped(Whole.footprint()) + " bytes (source " +
                 grouped(Whole.Texts[0].dataBytes()) + Sizes + "), over the budget of " +
                 grouped(Budget) + "; raise --budget, or build fewer --locales");
}

Expected<Compiled> compileTable(Table Source, const PlanOptions &Options, Progress &Status) {
  Compiled Whole;
  Whole.Source = std::move(Source);
  // The planner holds one table to a budget; several give up speed together.
  PlanOptions Own = Options;
  if (!Whole.Source.Columns.empty() || Whole.Source.IdBound || Whole.Source.Messages)
    Own.Budget.reset();
  for (;; Own.Aim = smallerGoal(Own.Aim)) {
    if (Error Problem = planWhole(Whole, Own, Status))
      return Problem;
    if (Error Problem = Options.Method.empty() && Options.Classes.empty()
                            ? shareDictionaries(&Whole, Own.Aim, Own.For, Status)
                            : Error::success())
      return Problem;
    if (Whole.footprint() <= Options.Budget.value_or(UINT64_MAX))
      return Whole;
    if (Own.Aim == Goal::Size)
      return Whole.Source.Messages
                 ? catalogOverBudget(Whole, *Options.Budget)
                 : overBudget(Whole.footprint(), Whole.Planned.chosen(), *Options.Budget);
  }
}

} // namespace espalier
